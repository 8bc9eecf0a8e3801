# shellcheck shell=bash disable=SC2034  # the scripts that source this file use the lists
# The packages that each job needs on a system with nothing but the essential ones, and their installation by apt.
# Where systems call a package differently, | separates its names.

build_packages=(g++ meson ninja-build 'pkgconf|pkg-config' python3
  libboost-dev libcli11-dev libexpat1-dev libgmp-dev libuchardet-dev libutf8proc-dev libz3-dev libzip-dev
  nlohmann-json3-dev)
test_library_packages=(libgtest-dev librapidcheck-dev)
checker_packages=('coq|rocq' libyojson-ocaml-dev libzarith-ocaml-dev ocaml-findlib 'ocaml-nox|ocaml')
proof_packages=("${checker_packages[@]}" python3-z3)
python_packages=(python3-dev python3-hypothesis python3-pandas python3-pybind11 python3-pytest)
test_packages=("${build_packages[@]}" "${python_packages[@]}" "${test_library_packages[@]}" "${proof_packages[@]}"
  'chromium|chromium-browser' nodejs python3-jsonschema python3-munkres python3-openpyxl python3-scipy python3-xlsxwriter)
lint_packages=("${build_packages[@]}" "${python_packages[@]}" "${test_library_packages[@]}"
  libbenchmark-dev libdlib-dev liblemon-dev clang-19 clang-format-19 clang-tidy-19 flake8 git
  libclang-19-dev llvm-19-dev mypy shellcheck)
survey_packages=(g++ nlohmann-json3-dev nodejs perl r-cran-jsonlite
  libalgorithm-munkres-perl libboost-dev libdlib-dev liblemon-dev python3-igraph python3-munkres python3-networkx
  python3-scipy r-cran-clue r-cran-lpsolve)
fuzz_packages=("${build_packages[@]}" clang-19 libclang-rt-19-dev llvm-19)
libcxx_packages=("${test_packages[@]}" clang-19)
deb_packages=("${build_packages[@]}" dpkg-dev)
bundle_packages=("${build_packages[@]}" patchelf)
wheel_packages=("${bundle_packages[@]}" git python3-build python3-dev python3-mesonpy python3-pybind11 python3-wheel)
install_check_packages=("${deb_packages[@]}" "${wheel_packages[@]}" "${checker_packages[@]}" "${python_packages[@]}"
  "${test_library_packages[@]}" clang-19 cmake libclang-rt-19-dev lintian python3-pip python3-venv xz-utils)

say() { printf 'seriatim: %s\n' "$*" >&2; }

on_debian_12() {
  local release=${SERIATIM_OS_RELEASE:-/etc/os-release}
  grep -qsx 'ID=debian' "$release" && grep -qsx 'VERSION_ID="12"' "$release"
}

# first_among LIST NAMES: prints the first of the names that is a line of the list, or fails.
first_among() {
  local name
  for name in ${2//|/ }; do
    if [[ $'\n'$1$'\n' == *$'\n'"$name"$'\n'* ]]; then echo "$name" && return; fi
  done
  return 1
}

# Prints those of the given packages that are not installed, each once.
missing_packages() {
  local installed names
  # shellcheck disable=SC2016  # the fields are dpkg-query's
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
  for names in "$@"; do first_among "$installed" "$names" >/dev/null || echo "$names"; done | sort -u
}

# Installs the missing ones with apt. Without it, or with SERIATIM_INSTALL=no, it leaves the list for `configure` to
# show. A package that the system does not offer is left to the step that needs it.
need_packages() {
  if ! command -v apt-get >/dev/null || [[ ${SERIATIM_INSTALL:-} == no ]]; then
    unchecked_packages=$(printf '%s\n' "${@%%|*}" | sort -u | xargs)
    return
  fi
  local missing offered names name wanted=()
  read -ra missing <<<"$(missing_packages "$@" | xargs)"
  if ((${#missing[@]} == 0)); then return; fi

  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 -o DPkg::Use-Pty=0)
  if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
      say "packages are missing and there is no sudo. Run as root: apt-get install ${missing[*]%%|*}"
      say "to build with what you have, set SERIATIM_INSTALL=no"
      return 1
    fi
    apt=(sudo "${apt[@]}")
  fi
  say "installing the missing packages: ${missing[*]%%|*}"
  # One unreachable source fails the update, while the lists that matter may be fine.
  "${apt[@]}" update </dev/null >&2 || say "apt-get update failed; trying with the present lists"
  offered=$(apt-cache pkgnames </dev/null)
  for names in "${missing[@]}"; do
    if name=$(first_among "$offered" "$names"); then wanted+=("$name"); else say "apt has no ${names//|/ or }"; fi
  done
  if ! "${apt[@]}" install --yes --no-install-recommends --no-remove ${wanted[@]+"${wanted[@]}"} </dev/null >&2; then
    say "could not install: ${wanted[*]}"
    return 1
  fi
}
