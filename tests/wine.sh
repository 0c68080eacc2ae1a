#!/usr/bin/env bash
# Runs tests/cli/test_windows.py on Python for Windows. The first argument is a scratch folder, and the others go to pytest.
# Needs micromamba and Wine 10. Where Wine is older, it needs root and debootstrap, and installs Debian 13 in that folder.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch="$(realpath -m "$1")"
mkdir -p "$scratch"
export WINEPREFIX="$scratch/prefix" WINEDEBUG=-all XDG_RUNTIME_DIR="$scratch"

version="$(wine --version 2>/dev/null | grep -o '[0-9]\+' | head -1 || true)"
if [ "${version:-0}" -lt 10 ] && [ ! -L "$scratch/debian/usr/bin/wine" ]; then
    debootstrap --variant=minbase --include=wine64,wine trixie "$scratch/debian" >/dev/null
fi

with_wine() {
    if [ "${version:-0}" -ge 10 ]; then
        "$@"
        return
    fi
    # The mounts belong to this one command, and end with it.
    unshare --mount bash -ec '
        root="$1/debian"
        for folder in /proc /dev "$PWD" "$1"; do mkdir -p "$root$folder" && mount --rbind "$folder" "$root$folder"; done
        exec chroot "$root" env --chdir="$PWD" PATH=/usr/bin "${@:2}"' - "$scratch" "$@"
}

if [ ! -d "$WINEPREFIX" ]; then
    micromamba create -y -q --platform win-64 -p "$scratch/python" -c conda-forge python=3.12
    needed="$(python -c 'import tomllib; p = tomllib.load(open("pyproject.toml", "rb"))["project"]
print(*p["dependencies"], *p["optional-dependencies"]["serve"])')"
    python -m pip install -q --platform win_amd64 --python-version 3.12 --only-binary=:all: --target "$scratch/packages" \
        $needed pytest colorama httpx
    # Python asks WMI for the version of Windows, and Wine never answers.
    echo 'import sys; sys.modules["_wmi"] = None' >"$scratch/packages/sitecustomize.py"
    with_wine sh -c 'wineboot --init && wineserver --wait'
fi
rm -rf "$scratch/drive" && mkdir "$scratch/drive"
ln -sfn "$scratch/drive" "$WINEPREFIX/dosdevices/e:"

export PYTHONPATH="Z:$scratch/packages;Z:$PWD/conformance" CAEXCHECK_OTHER_DRIVE="E:/"
# Its standard streams must be pipes.
true | with_wine wine "$scratch/python/python.exe" -m pytest -q -p no:cacheprovider tests/cli/test_windows.py "${@:2}" 2>&1 | cat
