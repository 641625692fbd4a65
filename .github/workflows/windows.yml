name: Windows
on: [push, workflow_dispatch]
permissions:
  contents: read

jobs:
  package:
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: choco install nsis --no-progress -y
      - run: python installer/bootstrap.py package
      - name: Install, use and uninstall
        shell: pwsh
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          Start-Process (Get-Item dist\*-setup.exe).FullName -ArgumentList /S -Wait
          $folder = "$env:LOCALAPPDATA\Programs\gui-auction"
          $link = "$env:APPDATA\Microsoft\Windows\Start Menu\Programs\gui-auction.lnk"
          if (-not (Test-Path $link)) { throw "There is no Start menu entry." }
          & "$folder\gui-auction.exe" --version
          & "$folder\gui-auction.exe" solve tests\data\workbooks\clean.xlsx --out "$folder\mine.xlsx"
          & "$folder\gui-auction.exe" solve "$folder\mine.xlsx" --out report.pdf
          & "$folder\gui-auction.exe" sweep resources\sample.json --vary demand-shift --from -200 --to 200 --jobs 2
          $window = Start-Process "$folder\gui-auction-window.exe" -PassThru
          Start-Sleep 20
          $window.Refresh()
          if ($window.MainWindowTitle -notlike "Sample*gui-auction") { throw "The window did not open." }
          $null = $window.CloseMainWindow()
          if (-not $window.WaitForExit(20000)) { throw "The window did not close." }
          Start-Process "$folder\uninstall.exe" -ArgumentList /S -Wait
          if ((Test-Path "$folder\_internal") -or (Test-Path $link)) { throw "The program was not removed." }
          if (-not (Test-Path "$folder\mine.xlsx")) { throw "A user's file was removed." }
      - uses: actions/upload-artifact@v4
        with:
          name: gui-auction-windows
          path: |
            dist/*-setup.exe
            dist/*.zip
      - run: python installer/bootstrap.py test
        env:
          # The offscreen platform finds no fonts on Windows by itself.
          QT_QPA_FONTDIR: C:\Windows\Fonts
