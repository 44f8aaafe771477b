#!/usr/bin/env bash
# Runs the README's Windows commands under Wine, with Python for Windows and Microsoft's C library.
platform=windows
source "$(dirname "$0")/prepare.sh"
need wine wine wine64

export WINEPREFIX=$work/prefix WINEDEBUG=-all
if [[ ! -e $work/ready ]]; then
    command -v micromamba >/dev/null || {
        echo "make windows needs micromamba, to fetch Python for Windows from conda-forge" >&2
        exit 1
    }
    rm -rf "$work/python"
    micromamba create -qy -p "$work/python" --platform win-64 -c conda-forge python=3.12
    # Wine 8 has neither the queries of the one nor the system call of the other.
    rm "$work/python/DLLs/_wmi.pyd"
    sed -i 's/hasattr(_winapi, "CopyFile2")/False/' "$work/python/Lib/shutil.py"
    wine winecfg -v win10 2>/dev/null
    touch "$work/ready"
fi

# This pip judges requirements as for Linux, so the two that only Windows has are named.
"${pip[@]}" download --dest "$work/wheels" --platform win_amd64 --python-version 3.12 \
    --only-binary=:all: "$wheel[dev]" hatchling colorama tzdata
export PIP_NO_INDEX=1 PIP_FIND_LINKS=Z:$work/wheels PIP_QUIET=1 PIP_CONFIG_FILE=nul
export WINEDLLOVERRIDES=ucrtbase=n,b WINEPATH="Z:$work/python;Z:$work/python/Library/bin"
unset PYTHONDONTWRITEBYTECODE

# Python for Windows does not start under Wine unless its output goes to pipes.
on_windows() {
    printf '%s\r\n' "$1" >"$work/command.bat"
    wine cmd /c "Z:${work//\//\\}\\command.bat" </dev/null 2>&1 | cat
}

cd "$work/project"
mapfile -t commands < <(sed -n '/^```bat$/,/^```$/{/```/!p}' README.md)
((${#commands[@]} == 4))
on_windows "${commands[0]}"
on_windows "${commands[1]}"
# From here on, only the installed wheel can be imported.
rm -r lhsdrv
on_windows "${commands[2]}"
on_windows '.venv\Scripts\python -m tests.platforms.agreement'
on_windows "${commands[3]} $*"

cd "$root"
LHSDRV_OTHER_PLATFORM="wine $work/project/.venv/Scripts/python.exe -m lhsdrv" \
    .venv/bin/python -m pytest -m oracle -k other_platform
