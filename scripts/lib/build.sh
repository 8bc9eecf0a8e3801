# shellcheck shell=bash
# What the scripts share: the place of the checkout, and build folders under build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." >/dev/null && pwd -P)
# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"

# Meson uses ccache if it is installed. All build folders lie at one depth, so they share its objects.
export CCACHE_DIR=${CCACHE_DIR:-$root/build/ccache}
# Python sets LC_CTYPE where no locale is set, so builds that Meson starts would miss the objects of those it does not.
export CCACHE_SLOPPINESS=${CCACHE_SLOPPINESS:-locale}

# configure NAME OPTION...: sets up build/NAME, afresh if the options have changed or an earlier try was cut short.
configure() {
  local folder=$root/build/$1 options
  shift
  read -ra options <<<"${SERIATIM_MESON_ARGS:-}"
  options=("$@" ${options[@]+"${options[@]}"})
  local stamp="$root ${CXX:-} ${options[*]}" log
  if [[ -f $folder/configured && $(<"$folder/configured") == "$stamp" ]]; then return; fi

  if [[ -n ${unchecked_packages:-} ]]; then
    say "nothing is installed for you. You need the equivalents of Debian's $unchecked_packages"
  fi
  say "setting up ${folder#"$root/"}"
  rm -rf "$folder"
  if ! log=$(meson setup "$folder" "$root" "${options[@]}" 2>&1); then
    printf '%s\n' "$log" >&2
    return 1
  fi
  printf '%s\n' "$stamp" >"$folder/configured"
}

# The folder that scripts/run and scripts/test share. Warnings are errors where the compiler is the one that CI uses.
configure_main() {
  local strict=false
  if on_debian_12 && [[ -z ${CXX:-} ]]; then strict=true; fi
  configure main -Dtests=false "-Dwerror=$strict"
}

# extend NAME OPTION...: changes options of build/NAME once, and keeps what is built.
extend() {
  local folder=$root/build/$1 options log
  shift
  read -ra options <<<"${SERIATIM_MESON_ARGS:-}"
  if [[ -f $folder/extended && $(<"$folder/extended") == "$*" ]]; then return; fi
  if ! log=$(meson setup "$folder" "$root" --reconfigure "$@" ${options[@]+"${options[@]}"} 2>&1); then
    printf '%s\n' "$log" >&2
    return 1
  fi
  printf '%s\n' "$*" >"$folder/extended"
}

# alone COMMAND...: waits for any other script that is at work in build/main, as both ends of a pipe would be.
alone() {
  mkdir -p "$root/build" && {
    if command -v flock >/dev/null; then flock 9 || return; fi
    "$@"
  } 9>"$root/build/main.lock"
}

# build NAME [TARGET...]: brings the targets up to date, in silence if they are.
build() {
  local folder=$root/build/$1
  shift
  if [[ $(ninja -C "$folder" -n "$@" 2>&1) == *'no work to do'* ]]; then return; fi
  say "building in ${folder#"$root/"}"
  ninja -C "$folder" "$@" >&2
}

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# Prints the comment that opens the running script.
usage() { sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"; }
