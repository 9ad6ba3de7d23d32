# shellcheck shell=bash
# usage: actorsat FORMULA | bash read-factors.sh FORMULA, for a formula from `actorsat generate semiprimes`.
# Passes the solver's output on, with the factors in place of the model. Fails unless they multiply to their numbers.
set -euo pipefail

# Held back until the solver ends, as its live view has the terminal.
output=$(cat)
is_true=() imported=0
worker_row='^c +[0-9]+ +[^ ]+ +[0-9]+ +([0-9]+) +[0-9]+ +[0-9]+'
while IFS= read -r line; do
  if [[ $line == v\ * ]]; then
    for literal in ${line#v }; do
      if ((literal > 0)); then is_true[literal]=1; fi
    done
  else
    echo "$line"
    if [[ $line =~ $worker_row ]]; then imported=$((imported + BASH_REMATCH[1])); fi
  fi
done <<<"$output"
if ((${#is_true[@]} == 0)); then
  echo "error: the solver printed no model, so there are no factors to show" >&2
  exit 1
fi

# The number in the variables FIRST..LAST, lowest bit first.
value_of() {
  local value=0 variable
  for ((variable = ${1#*..}; variable >= ${1%..*}; variable--)); do value=$((2 * value + ${is_true[variable]:-0})); done
  echo "$value"
}

echo
if ((imported > 0)); then echo "The workers imported $imported learned clauses from each other."; fi
echo "The factors, read from the model and multiplied back:"
while read -r _ word number _ _ first _ second && [[ $word == product ]]; do
  a=$(value_of "$first") b=$(value_of "$second")
  if ((a * b != number)); then
    echo "error: $a x $b is $((a * b)), not $number" >&2
    exit 1
  fi
  printf '%13d = %6d x %6d\n' "$number" "$a" "$b"
done <"$1"
