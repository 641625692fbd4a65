# The Windows machine: where it is kept, and how a program is run on it.
# Its interpreter is a third party's build, and patched, so all of it stays outside the checkout and is never released.
machine=${GUI_AUCTION_WINE:-${XDG_CACHE_HOME:-$HOME/.cache}/gui-auction-wine}
mkdir -p "$machine"
machine=$(cd "$machine" && pwd)
drive=$machine/prefix/drive_c
copy=$drive/gui-auction
windows_copy='C:\gui-auction'
windows_python='C:\Python312\python.exe'

export WINEPREFIX=$machine/prefix WINEARCH=win64 WINEDEBUG=-all LC_ALL=C.UTF-8
# No offers to download Mono or Gecko, no entries in the Linux menus, and no debugger to wait on after a crash.
export WINEDLLOVERRIDES='mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d;mscms=n'
# Windows programs inherit the environment, and these would lead them to Linux's files.
unset PYTHONHOME PYTHONPATH VIRTUAL_ENV

fail() {
    echo "Failed: $*" >&2
    exit 1
}

# wait_until SECONDS COMMAND...
wait_until() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        ((SECONDS < deadline)) || fail "gave up after $1 s of waiting for: ${*:2}"
        sleep 0.5
    done
}

use_private_display() {
    local number
    exec {display_pipe}< <(exec Xvfb -displayfd 1 -screen 0 1366x768x24 -noreset 2>/dev/null)
    display_server=$!
    # The window manager and any window left open end with their display.
    trap 'kill "$display_server"' EXIT
    read -r number <&"$display_pipe" || fail "Xvfb did not start"
    export DISPLAY=:$number
    openbox </dev/null &>/dev/null &
}

# on_windows PROGRAM [ARGUMENTS]
on_windows() {
    # Wine's services hold the streams of whoever starts them, so they are started first, with none.
    setsid wineserver --persistent=5 </dev/null &>/dev/null || true
    wine cmd /c exit </dev/null &>/dev/null
    # Python cannot start if a standard stream is a Unix file, so each is made a pipe.
    { : | wine "$@" 2>&1 >&3 3>&- | cat >&2; } 3>&1 | cat
}

bootstrap() {
    PIP_NO_INDEX=1 PIP_FIND_LINKS='C:\wheels' on_windows "$windows_python" "$windows_copy\\installer\\bootstrap.py" "$@"
}
