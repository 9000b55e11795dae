#!/usr/bin/env bash
# Checks that includes run one way, and that only the model knows the equation of state.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# A folder may include itself and those before it.
declare -ra layers=(
  core/support core/model core/mesh core/case core/scheme core/fields core/io core/run core/exact core/edit core/study
  core/view core/lesson ui/workers ui/figure ui/session ui/controls ui/editor ui/lessons ui/views ui/export ui/window app
)
declare -A rank=()
for index in "${!layers[@]}"; do rank[${layers[index]}]=$index; done

declare -i faults=0
fault() {
  echo "$*" >&2
  faults+=1
}

layer_of() { [[ "$1" =~ ^(app|(core|ui)/[a-z]+)/ ]] && layer="${BASH_REMATCH[1]}" && [[ -v "rank[$layer]" ]]; }

while IFS=: read -r file line; do
  header="${line#*\"}"
  header="${header%%\"*}"
  layer_of "$file" || { fault "$file: its folder is not among the layers"; continue; }
  own="$layer"
  if [[ ! -f "$header" ]] || ! layer_of "$header"; then
    fault "$file: $header is in no layer; one in compat/ is for other programs"
  elif ((rank[$layer] > rank[$own])); then
    fault "$file: $own may not include $header"
  fi
done < <(grep -r --include='*.h' --include='*.cpp' '^#include "' app core ui)

while read -r use; do fault "$use: only core/model may read p*"; done < <(
  grep -rnE '(\.|::)p_inf\b' app core ui | grep -v '^core/model/')
while read -r use; do fault "$use: ask the table of methods"; done < <(
  grep -rnE 'is_regularized|(==|!=|case) Method::' app core ui |
    grep -v -e '^core/scheme/plane/' -e '^core/case/scheme.h')
while read -r use; do fault "$use: this factory is for other programs; call make_stepper or dissipation_between"; done < <(
  grep -rnE '\.(make_stepper|dissipation)\b|\b(make_(regularized|hllc|muscl|matched|lagrange)|(regularized|matched)_dissipation)\b' \
    app core ui | grep -v '^core/case/scheme.h')
while read -r use; do fault "$use: only posix.cpp and windows.cpp in core/support may call the operating system"; done < <(
  grep -rnE '#include <(unistd|fcntl|sched|semaphore|iconv|sys/.*)\.h>|__linux__' app core ui |
    grep -v -e '^core/support/posix.cpp' -e '^core/support/windows.cpp')
while read -r use; do fault "$use: only core/support/processor.h may know the processor"; done < <(
  grep -rnE '__x86_64__|intrin\.h|__builtin_(ia32|cpu)' app core ui | grep -v '^core/support/processor.h')
((faults == 0))
