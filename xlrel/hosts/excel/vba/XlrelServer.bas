' What only real Excel on Windows has: the xlwings DLL, which starts one Python for all workbooks, and the wizard.
' The interpreter is fixed when the add-in is built. No workbook has a say in it.
Option Explicit
Option Private Module

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-${xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-${xlwings}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal Mode As Long = 1) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-${xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-${xlwings}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal Mode As Long = 1) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal FileName As LongPtr) As LongPtr

Private Function PythonPath() As String
    PythonPath = ${python}
End Function

Private Function FolderOf(ByVal FilePath As String) As String
    If InStrRev(FilePath, "\") > 0 Then FolderOf = Left$$(FilePath, InStrRev(FilePath, "\") - 1)
End Function

Private Function LoadedFrom(ByVal Folder As String) As Boolean
    Dim FilePath As String
    FilePath = Folder & "\" & DLL_NAME
    If Len(Folder) > 0 Then LoadedFrom = (LoadLibraryW(StrPtr(FilePath)) <> 0)
End Function

Private Function StartCommand() As String
    StartCommand = """" & PythonPath() & """ ${flags} -c ""from xlrel.hosts.excel.server import serve; serve('$$(CLSID)')"""
End Function

Public Function StartServer() As Object
    Dim Answer As Variant
    If Not LoadedFrom(FolderOf(PythonPath())) Then
        If Not LoadedFrom(FolderOf(FolderOf(PythonPath()))) Then Err.Raise 1000, "xlrel", DLL_NAME & " was not found"
    End If
    If XLPyDLLActivateAuto(Answer, StartCommand(), 1) <> 0 Then Err.Raise 1000, "xlrel", CStr(Answer)
    Set StartServer = Answer
End Function

Public Sub StopServer()
    Dim Answer As Variant
    On Error Resume Next
    XLPyDLLActivateAuto Answer, StartCommand(), -1
End Sub

' The wizard calls a function at every keystroke, with half its arguments.
Public Function InFunctionWizard() As Boolean
    On Error GoTo Unknown
    InFunctionWizard = Not Application.CommandBars("Standard").Controls(1).Enabled
    Exit Function
Unknown:
    InFunctionWizard = False
End Function
