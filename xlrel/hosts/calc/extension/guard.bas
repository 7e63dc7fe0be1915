' Runs as LibreOffice starts on Linux. There its Python takes the first python3 on the path for its home, so
' in a shell with a virtual environment it cannot load, and LibreOffice fails on whatever next needs it.
' Basic alone can catch that failure, and then takes our Python services away for this run.
Option Explicit

Const MISSING_TEXT = "${missing}"
Const SWITCHED_OFF_TEXT = "${switched_off}"

Sub GuardAgainstBrokenPython()
    Dim Service As Variant
    If PythonLoads() Then Exit Sub
    On Error Resume Next
    For Each Service In Array("${service}", "${job}")
        GetProcessServiceManager().remove(CStr(Service))
    Next Service
    Shell "/bin/sh", 0, "-c ""echo 'xlrel: its functions are off, as Python cannot load in LibreOffice " & _
        "here. Start LibreOffice outside the virtual environment.' >&2""", True
    GetDefaultContext().getValueByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster") _
        .addDocumentEventListener(CreateUnoListener("XlrelOff_", "com.sun.star.document.XDocumentEventListener"))
End Sub

' A template cannot tell this from a missing add-in, so it is told. The saved file keeps its own words.
Sub XlrelOff_documentEventOccured(Happening As Object)
    Select Case Happening.EventName
    Case "OnSave", "OnSaveAs", "OnCopyTo"
        RewordStatus Happening.Source, SWITCHED_OFF_TEXT, MISSING_TEXT
    Case "OnLoadFinished", "OnSaveDone", "OnSaveAsDone", "OnCopyToDone", "OnSaveFailed", "OnSaveAsFailed", _
        "OnCopyToFailed"
        RewordStatus Happening.Source, MISSING_TEXT, SWITCHED_OFF_TEXT
    End Select
End Sub

Sub XlrelOff_disposing(Happening As Object)
End Sub

Sub RewordStatus(Book As Object, OldText As String, NewText As String)
    Dim Status As Object, Tokens As Variant, Token As Variant, Place As Long, WasModified As Boolean
    On Error GoTo NoTemplate
    If Not Book.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    Status = Book.Sheets.getByIndex(0).getCellRangeByName("A2")
    If InStr(Status.Formula, OldText) = 0 Then Exit Sub
    Tokens = Status.getTokens()
    For Place = 0 To UBound(Tokens)
        Token = Tokens(Place)
        If VarType(Token.Data) = V_STRING Then
            If Token.Data = OldText Then Token.Data = NewText
        End If
        Tokens(Place) = Token
    Next Place
    WasModified = Book.isModified()
    Book.getUndoManager().lock()
    Status.setTokens(Tokens)
    Book.getUndoManager().unlock()
    If Not Book.isReadonly() Then Book.setModified(WasModified)
NoTemplate:
End Sub

Function PythonLoads() As Boolean
    On Error GoTo Broken
    ' A foreign home ends the whole process, so it cannot even be tried, unless LibreOffice brings its own.
    If Environ("PYTHONHOME") <> "" And Not HasOwnPython() Then Exit Function
    PythonLoads = Not IsNull(GetProcessServiceManager().createInstance("com.sun.star.loader.Python"))
Broken:
End Function

Function HasOwnPython() As Boolean
    Dim Paths As Object
    Paths = CreateUnoService("com.sun.star.util.PathSubstitution")
    HasOwnPython = FileExists(Paths.getSubstituteVariableValue("$$(prog)") & "/python")
End Function
