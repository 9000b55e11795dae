#!/usr/bin/env bash
# Builds `core` for arm64 or for Windows, and runs its tests under QEMU or Wine. `./dev other-systems` calls it.
# usage: other_systems.sh arm64|windows [ARGUMENTS OF CTEST]
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

declare -r system="$1"
shift
declare -r sources="$PWD/build/other-systems/sources" folder="$PWD/build/other-systems/$system"
declare -r prefix="$folder/libraries"
declare -a toolchain=(-G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_EXE_LINKER_FLAGS=-static)
case "$system" in
  arm64)
    declare -r compiler=aarch64-linux-gnu-%s emulator=qemu-aarch64
    toolchain+=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64)
    ;;
  windows)
    declare -r compiler=x86_64-w64-mingw32-%s-posix emulator=wine
    toolchain+=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64)
    export WINEPREFIX="$folder/wine" WINEDEBUG=-all LC_ALL=C.UTF-8
    ;;
  *)
    echo "The system must be arm64 or windows." >&2
    exit 2
    ;;
esac
toolchain+=(-DCMAKE_C_COMPILER="${compiler/\%s/gcc}" -DCMAKE_CXX_COMPILER="${compiler/\%s/g++}"
  -DCMAKE_CROSSCOMPILING_EMULATOR="$emulator")

# Debian has no Windows builds of these libraries, so both systems build them from Debian's sources. Apt gets its own
# lists for that, and the machine's stay as they are.
fetch_sources() {
  mkdir -p "$sources/apt/lists/partial" "$sources/apt/parts"
  sed -n 's/^deb /deb-src /p' /etc/apt/sources.list >"$sources/apt/sources.list" 2>/dev/null || true
  sed 's/^Types: deb$/Types: deb-src/' /etc/apt/sources.list.d/debian.sources >"$sources/apt/parts/debian.sources" \
    2>/dev/null || true
  local -ra apt=(apt-get -qq -o Dir::State::Lists="$sources/apt/lists" -o Dir::Cache="$sources/apt"
    -o Dir::Etc::SourceList="$sources/apt/sources.list" -o Dir::Etc::SourceParts="$sources/apt/parts")
  "${apt[@]}" update
  local -r release="$(. /etc/os-release && echo "$VERSION_CODENAME")"
  (cd "$sources" && "${apt[@]}" source {zlib,libpng1.6,muparser,fmtlib}"/$release")
  touch "$sources/fetched"
}

build_library() {
  local -r source="$1" binary="$folder/$(basename "$1")"
  shift
  cmake -S "$source" -B "$binary" "${toolchain[@]}" -DCMAKE_INSTALL_PREFIX="$prefix" -DBUILD_SHARED_LIBS=OFF \
    -DCMAKE_EXE_LINKER_FLAGS= -Wno-dev "$@" >/dev/null
  cmake --build "$binary" --parallel "$(nproc)" --target install >/dev/null
}

build_libraries() {
  [[ -e "$sources/fetched" ]] || fetch_sources
  # Debian's source of zlib lacks some files that its CMake script lists, and so it is compiled by hand.
  mkdir -p "$folder/zlib" "$prefix/lib" "$prefix/include"
  (cd "$folder/zlib" && "${compiler/\%s/gcc}" -O2 -DHAVE_UNISTD_H -c "$sources"/zlib-*/*.c &&
    "${compiler%%-\%s*}-ar" rcs "$prefix/lib/libz.a" ./*.o)
  cp "$sources"/zlib-*/{zlib,zconf}.h "$prefix/include/"
  build_library "$sources"/libpng1.6-*/ -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_EXECUTABLES=OFF
  build_library "$sources"/muparser-*/ -DENABLE_SAMPLES=OFF -DENABLE_OPENMP=OFF
  build_library "$sources"/fmtlib-*/ -DFMT_TEST=OFF -DFMT_DOC=OFF
  build_library /usr/src/googletest
  # The libraries that are only headers are this machine's own, but the rest of /usr/include must stay out of reach.
  ln -sf /usr/include/{boost,nlohmann,xsimd} "$prefix/include/"
  echo 'list(APPEND CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES /usr/include)' >"$prefix/hide_headers.cmake"
}

config_folder() { dirname "$(dpkg -S "/usr/*/$1Config.cmake" | sed -n '1s/.*: //p')"; }

[[ -e "$prefix/hide_headers.cmake" ]] || build_libraries
# Wine makes its folder on first use, and of two tests that both begin to make it, one fails.
[[ "$system" != windows ]] || wine wineboot --init
declare -a headers=()
for name in Boost Eigen3 nlohmann_json xsimd; do headers+=("-D${name}_DIR=$(config_folder "$name")"); done
cmake -S . -B "$folder/mixtube" "${toolchain[@]}" "${headers[@]}" -DMIXTUBE_GUI=OFF -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_PROJECT_INCLUDE="$prefix/hide_headers.cmake" -DCMAKE_CXX_FLAGS="-isystem $prefix/include" --log-level=WARNING
cmake --build "$folder/mixtube" --parallel "$(nproc)"
ctest --test-dir "$folder/mixtube" --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"
