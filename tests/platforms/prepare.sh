# What windows.sh and arm.sh share. It leaves a copy of the project in $work/project.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
root=$PWD
work=${WORK:-$root/build}/$platform
pip=("$root/.venv/bin/pip" --quiet --disable-pip-version-check)

# Takes a program, then the Debian packages that provide it.
need() {
    command -v "$1" >/dev/null && return
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${@:2}" >/dev/null
}

rm -rf "$work/project" "$work/dist"
mkdir -p "$work/project"
git ls-files -z --cached --others --exclude-standard |
    tar --null --ignore-failed-read -cT - | tar -xC "$work/project"
.venv/bin/python -m build --wheel --outdir "$work/dist" --quiet "$work/project"
wheel=$(echo "$work"/dist/*.whl)
