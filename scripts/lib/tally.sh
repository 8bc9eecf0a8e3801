# shellcheck shell=bash
# Named checks whose outcomes add up, across scripts, in the file $SERIATIM_TALLY.

failures=0

# record passed|failed NAME
record() {
  if [[ $1 == failed ]]; then failures=$((failures + 1)); fi
  if [[ -n ${SERIATIM_TALLY:-} ]]; then printf '%s %s\n' "$1" "$2" >>"$SERIATIM_TALLY"; fi
}

# check NAME COMMAND...: runs the command up to its first error, and shows its output only if it fails.
# Call it as a plain statement: within `if` or `||`, bash would ignore errors inside the command.
check() {
  local name=$1 start=$SECONDS output status outcome=passed
  shift
  set +e
  output=$(
    set -e
    "$@" 2>&1
  )
  status=$?
  set -e
  if ((status != 0)); then
    outcome=failed
    printf '%s\n' "$output"
  fi
  printf '%-6s %4d s  %s\n' "$outcome" $((SECONDS - start)) "$name"
  record "$outcome" "$name"
}
