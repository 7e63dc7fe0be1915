' Carries one call to Python and back: whole ranges in, values and real errors out.
Option Explicit
Option Private Module

Private Const PAUSE_AFTER_FAILURE As Double = 60 / 86400
Private Server As Object
Private NextStart As Double

Public Function CallXlrel(ByVal FunctionName As String, ByVal Arguments As Variant) As Variant
    Dim Answer As Variant
    Dim Attempt As Long
    CallXlrel = CVErr(2042)
    If InFunctionWizard() Then Exit Function
    For Attempt = 1 To 2
        If Not Connected() Then Exit Function
        If Asked(FunctionName, Arguments, Answer) Then
            CallXlrel = WithRealErrors(Answer)
            Exit Function
        End If
        ' Python has died: let it go, and start another.
        Set Server = Nothing
        StopServer
    Next Attempt
    NextStart = CDbl(Now) + PAUSE_AFTER_FAILURE
End Function

Public Sub ForgetFailure()
    NextStart = 0
End Sub

' A failed start can take minutes, so it is not tried again for every cell.
Private Function Connected() As Boolean
    If Server Is Nothing And CDbl(Now) >= NextStart Then
        On Error Resume Next
        Set Server = StartServer()
        If Err.Number <> 0 Then NextStart = CDbl(Now) + PAUSE_AFTER_FAILURE
        On Error GoTo 0
    End If
    Connected = Not Server Is Nothing
End Function

Private Function Asked(ByVal FunctionName As String, ByVal Arguments As Variant, ByRef Answer As Variant) As Boolean
    On Error GoTo Failed
    Answer = Server.CallUDF("xlrel.udfs", FunctionName, Arguments)
    Asked = True
    Exit Function
Failed:
    Asked = False
End Function

' Value2 keeps cells formatted as dates or money as plain numbers.
Public Function Plain(Optional ByVal Argument As Variant) As Variant
    If IsMissing(Argument) Then
        Plain = Empty
    ElseIf Not IsObject(Argument) Then
        Plain = Argument
    ElseIf Argument.Areas.Count > 1 Then
        Plain = CVErr(2015)
    Else
        Plain = UsedPart(Argument).Value2
    End If
End Function

' Whole columns and rows end where the sheet's used range does.
Private Function UsedPart(ByVal Source As Object) As Object
    Dim Height As Long, Breadth As Long
    Height = Source.Rows.Count
    Breadth = Source.Columns.Count
    With Source.Worksheet
        If Height = .Rows.Count Then Height = .UsedRange.Row + .UsedRange.Rows.Count - 1
        If Breadth = .Columns.Count Then Breadth = .UsedRange.Column + .UsedRange.Columns.Count - 1
    End With
    Set UsedPart = Source.Resize(Height, Breadth)
End Function

Private Function WithRealErrors(ByVal Answer As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(Answer) Then
        Answer = CellValue(Answer)
    ElseIf IsOneRow(Answer) Then
        For c = LBound(Answer) To UBound(Answer)
            Answer(c) = CellValue(Answer(c))
        Next c
    Else
        For r = LBound(Answer, 1) To UBound(Answer, 1)
            For c = LBound(Answer, 2) To UBound(Answer, 2)
                Answer(r, c) = CellValue(Answer(r, c))
            Next c
        Next r
    End If
    WithRealErrors = Answer
End Function

Private Function IsOneRow(ByRef Values As Variant) As Boolean
    On Error GoTo NoSecondDimension
    IsOneRow = UBound(Values, 2) < 0
    Exit Function
NoSecondDimension:
    IsOneRow = True
End Function

Private Function CellValue(ByVal Item As Variant) As Variant
    CellValue = Item
    If VarType(Item) <> vbString Then Exit Function
    Select Case Item
        Case "#NULL!": CellValue = CVErr(2000)
        Case "#DIV/0!": CellValue = CVErr(2007)
        Case "#VALUE!": CellValue = CVErr(2015)
        Case "#REF!": CellValue = CVErr(2023)
        Case "#NAME?": CellValue = CVErr(2029)
        Case "#NUM!": CellValue = CVErr(2036)
        Case "#N/A": CellValue = CVErr(2042)
    End Select
End Function
