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
      - name: Install, use, upgrade and uninstall
        shell: bash
        run: .venv/Scripts/python .ci/prove_installer.py dist/*-setup.exe
        env:
          PYTHONUTF8: "1"
      - uses: actions/upload-artifact@v4
        with:
          name: gui-auction-windows
          path: |
            dist/*-setup.exe
            dist/*.zip
      - run: python installer/bootstrap.py test
