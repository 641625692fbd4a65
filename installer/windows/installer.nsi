; Installs for the current user, with no administrator rights. /S is silent, and /D=FOLDER chooses the folder.
; package.py defines VERSION, FILES, ICON and TARGET.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
Name "gui-auction"
OutFile "${TARGET}"
InstallDir "$LOCALAPPDATA\Programs\gui-auction"

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\gui-auction"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\gui-auction-window.exe"
!include Integration.nsh
!include MUI2.nsh
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!define CLASSES "Software\Classes"
!define PROG_ID "gui-auction.scenario"

; A program that is running cannot be opened for writing.
!macro NoteIfRunning PROGRAM
  ${If} ${FileExists} "$INSTDIR\${PROGRAM}"
    FileOpen $1 "$INSTDIR\${PROGRAM}" a
    FileClose $1
  ${EndIf}
!macroend

; Nothing is removed unless all of it can be, and files that users keep beside the program stay.
!macro RemoveProgram
  ${If} ${FileExists} "$INSTDIR\_internal\gui_auction\*.*"
    RMDir /r "$INSTDIR\_internal.removed"
    ${Do}
      ClearErrors
      !insertmacro NoteIfRunning gui-auction-window.exe
      !insertmacro NoteIfRunning gui-auction.exe
      ${IfNot} ${Errors}
        ; This fails, and changes nothing, if any file in the folder is open.
        Rename "$INSTDIR\_internal" "$INSTDIR\_internal.removed"
        ${IfNot} ${Errors}
          ${Break}
        ${EndIf}
      ${EndIf}
      ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
          "gui-auction is running, or one of its files is in use. Close it, and choose Retry." /SD IDCANCEL IDRETRY`
        SetErrorLevel 2
        Abort "gui-auction is in use, so nothing was changed."
      ${EndIf}
    ${Loop}
    Delete "$INSTDIR\gui-auction-window.exe"
    Delete "$INSTDIR\gui-auction.exe"
    Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
    RMDir /r "$INSTDIR\_internal.removed"
  ${EndIf}
!macroend

; Open With lists the program. Each extension's own value, which chooses its usual program, is never written.
!macro OfferToOpen EXTENSION
  WriteRegStr HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "${PROG_ID}" ""
!macroend

!macro WithdrawOffer EXTENSION
  DeleteRegValue HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "${PROG_ID}"
  DeleteRegKey /ifnosubkeys /ifnovalues HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids"
  DeleteRegKey /ifnosubkeys /ifnovalues HKCU "${CLASSES}\${EXTENSION}"
!macroend

!macro ForEachExtension ACTION
  !insertmacro ${ACTION} .json
  !insertmacro ${ACTION} .xlsx
  !insertmacro ${ACTION} .xlsm
  !insertmacro ${ACTION} .xlsb
  !insertmacro ${ACTION} .xls
  !insertmacro ${ACTION} .ods
  !insertmacro ${ACTION} .csv
  ${NotifyShell_AssocChanged}
!macroend

Section
  !insertmacro RemoveProgram
  ${If} ${FileExists} "$INSTDIR\_internal\*.*"
    MessageBox MB_ICONSTOP "This folder holds another program. Choose an empty one." /SD IDOK
    SetErrorLevel 2
    Abort
  ${EndIf}
  SetOutPath "$INSTDIR"
  File /r "${FILES}"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\gui-auction.lnk" "$INSTDIR\gui-auction-window.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "gui-auction"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\gui-auction-window.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
  WriteRegStr HKCU "${CLASSES}\${PROG_ID}" "" "gui-auction scenario or offer book"
  WriteRegStr HKCU "${CLASSES}\${PROG_ID}\DefaultIcon" "" "$INSTDIR\gui-auction-window.exe"
  WriteRegStr HKCU "${CLASSES}\${PROG_ID}\shell\open" "FriendlyAppName" "gui-auction"
  WriteRegStr HKCU "${CLASSES}\${PROG_ID}\shell\open\command" "" '"$INSTDIR\gui-auction-window.exe" "%1"'
  !insertmacro ForEachExtension OfferToOpen
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$SMPROGRAMS\gui-auction.lnk"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  DeleteRegKey HKCU "${CLASSES}\${PROG_ID}"
  !insertmacro ForEachExtension WithdrawOffer
SectionEnd
