# What .ci/windows does beyond calling bootstrap.py.
setup_program='C:\gui-auction-setup.exe'

prove_window() {
    local scratch=$drive/window window
    rm -rf "$scratch"
    mkdir "$scratch"
    cp "$copy/tests/data/cases/example-1b.json" "$scratch/mine.json"
    bootstrap --version
    GUI_AUCTION_HOME='C:\window' bootstrap 'C:\window\mine.json' &
    local program=$!
    window=$(timeout 180 xdotool search --sync --onlyvisible --name '^mine\.json') || fail "the window did not open"
    xdotool windowactivate --sync "$window" sleep 2 key --delay 150 ctrl+Home Right Right 4 2 Return F5 ctrl+s
    wait_until 60 grep -q '"price": 42\b' "$scratch/mine.json"
    xdotool key ctrl+q
    wait_until 60 has_ended "$program"
    wait "$program" || fail "the window ended with status $?"
    [ ! -e "$scratch/gui-auction.log" ] || fail "the window logged a fault: $(cat "$scratch/gui-auction.log")"
    echo "The window opened, took an edit, saved it and closed."
}

has_ended() {
    ! kill -0 "$1" 2>/dev/null
}

prove_package() {
    local version
    version=$(sed -n 's/^__version__ = "\(.*\)"/\1/p' "$copy/gui_auction/version.py")
    bootstrap package
    # package.py cannot call Debian's makensis, which is a Linux program. A 32-bit installer would need 32-bit Wine.
    makensis -V2 -WX '-XTarget amd64-unicode' "-DVERSION=$version" "-DFILES=$copy/dist/gui-auction/*" \
        "-DICON=$copy/build/gui-auction.ico" "-DTARGET=$drive/gui-auction-setup.exe" \
        "$copy/installer/windows/installer.nsi"
    on_windows "$windows_copy\\.venv\\Scripts\\python.exe" "$windows_copy\\.ci\\prove_installer.py" "$setup_program"
}

open_installed() {
    [ -e "$drive/gui-auction-setup.exe" ] || fail "there is no installer yet; 'bash .ci/windows package' builds it"
    on_windows "$setup_program" /S
    on_windows "$drive"/users/*/AppData/Local/Programs/gui-auction/gui-auction-window.exe "$@"
}
