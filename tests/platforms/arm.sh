#!/usr/bin/env bash
# Runs the wheel and the tests under qemu, with Debian's Python and C library for arm64.
platform=arm
source "$(dirname "$0")/prepare.sh"
need qemu-aarch64 qemu-user

# An apt of its own, so that this machine's packages stay as they are.
if [[ ! -e $work/ready ]]; then
    mkdir -p "$work"/apt/{lists,cache/archives}/partial
    touch "$work/apt/status"
    apt=(
        apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o Dir::State::Lists="$work/apt/lists" -o Dir::State::status="$work/apt/status"
        -o Dir::Cache="$work/apt/cache" -o APT::Sandbox::User="$(id -un)"
    )
    "${apt[@]}" update
    "${apt[@]}" install -y --download-only --no-install-recommends python3.11 libstdc++6
    for package in "$work"/apt/cache/archives/*.deb; do
        dpkg-deb -x "$package" "$work/system"
    done
    touch "$work/ready"
fi

# A virtual environment whose programs are scripts, so that tests can start them as any other.
venv=$work/venv
rm -rf "$venv"
mkdir -p "$venv/bin"
echo "home = $work/system/usr/bin" >"$venv/pyvenv.cfg"
cat >"$venv/bin/python" <<END
#!/bin/sh
exec qemu-aarch64 -L "$work/system" -0 "$venv/bin/python" "$work/system/usr/bin/python3.11" "\$@"
END
cat >"$venv/bin/lhsdrv" <<END
#!/bin/sh
exec "$venv/bin/python" -P -m lhsdrv "\$@"
END
chmod +x "$venv"/bin/*
"${pip[@]}" install --target "$venv/lib/python3.11/site-packages" --python-version 3.11 \
    --platform manylinux_2_28_aarch64 --platform manylinux2014_aarch64 --only-binary=:all: \
    "$wheel[dev]"
unset PYTHONDONTWRITEBYTECODE

cd "$work/project"
rm -r lhsdrv
"$venv/bin/python" -m tests.platforms.agreement
# The tests of installing would only test this machine's pip again.
"$venv/bin/python" -m pytest --numprocesses auto --ignore tests/test_install.py "$@"
