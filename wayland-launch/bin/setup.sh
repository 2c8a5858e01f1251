#!/bin/sh
# Connects the plugs of the service. Run it outside the snap: sudo /snap/questbox/current/bin/setup.sh [SNAP]
set -eu

here=$(cd "$(dirname "$0")" && pwd)
# The folder of a parallel install is named after it.
case "$here" in
  */snap/questbox_*) instance=$(basename "$(dirname "$(dirname "$here")")") ;;
  *) instance=questbox ;;
esac
snap=${1:-$instance}
connections=$(snap connections "$snap")
status=0

while read -r plug need slot purpose; do
  case "$plug" in '#'* | '') continue ;; esac
  if echo "$connections" | awk -v plug="$snap:$plug" '$2 == plug && $3 != "-" { found = 1 } END { exit !found }'; then
    echo "$plug: already connected"
  # Without the usual provider, the system may have a slot of its own.
  elif refusal=$(snap connect "$snap:$plug" "$slot" 2>&1 </dev/null) ||
    snap connect "$snap:$plug" >/dev/null 2>&1 </dev/null; then
    echo "$plug: connected"
  else
    echo "$plug: NOT connected; it is $need, for $purpose: $refusal" >&2
    [ "$need" = optional ] || status=1
  fi
done <"$here/../share/plugs"
exit "$status"
