Option Explicit

Private WithEvents Host As Application

Private Sub Workbook_Open()
    Dim Book As Object
    Set Host = Application
    ShowHelp
    For Each Book In Application.Workbooks
        XlrelRelink Book
    Next Book
End Sub

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    If Not Wb.IsAddin Then XlrelRelink Wb
End Sub

' MacroOptions fails on a hidden workbook, so the add-in shows itself for a moment.
Private Sub ShowHelp()
    On Error Resume Next
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    XlrelDescribe
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
End Sub
