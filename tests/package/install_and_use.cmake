# Installs the build in BUILD, and uses the program and the library from there.
set(scratch ${BUILD}/package-test)
file(REMOVE_RECURSE ${scratch})

function(expect pattern)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  if(NOT output MATCHES "${pattern}")
    message(FATAL_ERROR "`${ARGN}` printed no \"${pattern}\":\n${output}")
  endif()
endfunction()

if(GUI)
  expect("bin/mixtube.*mixtube.desktop.*mixtube.svg.*mixtube.1.gz" ${CMAKE_COMMAND} --install ${BUILD} --prefix ${scratch}/prefix)
  expect("water-hammer" ${scratch}/prefix/bin/mixtube presets)
else()
  expect("libmixtube_core" ${CMAKE_COMMAND} --install ${BUILD} --prefix ${scratch}/prefix)
endif()
expect("Generating done" ${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR} -B ${scratch}/outside -G Ninja
       -DCMAKE_PREFIX_PATH=${scratch}/prefix -DCMAKE_CXX_COMPILER=${COMPILER} "-DCMAKE_CXX_FLAGS=${FLAGS}")
expect("Linking" ${CMAKE_COMMAND} --build ${scratch}/outside)
expect("^929 steps, u\\* = 34.7431" ${scratch}/outside/outside)
expect("^0 failures" ${scratch}/outside/client_1_0)
expect("^0 failures" ${scratch}/outside/client_1_1)
file(REMOVE_RECURSE ${scratch})
