' Makes a workbook from a colleague, from LibreOffice or from a template call this copy of the add-in.
Option Explicit

Private Const CALC_PREFIX As String = "org.xlrel.Addin."

' Excel saves each call with the path of the add-in that it used.
Public Sub XlrelRelink(ByVal Book As Object)
    Dim Links As Variant, Link As Variant
    On Error Resume Next
    Links = Book.LinkSources(1)
    If IsArray(Links) Then
        For Each Link In Links
            If IsOtherCopy(CStr(Link)) Then Book.ChangeLink CStr(Link), ThisWorkbook.FullName, 1
        Next Link
    End If
    EnterAgain Book, SavedByCalc(Book)
End Sub

' Run this by name (Alt+F8) if cells still show #NAME? or #N/A.
Public Sub XlrelRepair()
    ForgetFailure
    XlrelRelink ActiveWorkbook
    EnterAgain ActiveWorkbook, True
    Application.CalculateFull
End Sub

Private Function IsOtherCopy(ByVal Link As String) As Boolean
    Dim FileName As String
    FileName = Replace(Link, "/", "\")
    FileName = Mid$(FileName, InStrRev(FileName, "\") + 1)
    IsOtherCopy = LCase$(FileName) = "xlrel.xlam" And LCase$(Link) <> LCase$(ThisWorkbook.FullName)
End Function

Private Function SavedByCalc(ByVal Book As Object) As Boolean
    Dim Sheet As Object
    On Error GoTo Unknown
    For Each Sheet In Book.Worksheets
        If Not Sheet.UsedRange.Find(CALC_PREFIX, , -4123, 2) Is Nothing Then SavedByCalc = True
    Next Sheet
Unknown:
End Function

Private Sub EnterAgain(ByVal Book As Object, ByVal EveryCall As Boolean)
    Dim Sheet As Object, Found As Object, Cell As Object
    For Each Sheet In Book.Worksheets
        Set Found = Candidates(Sheet, EveryCall)
        If Not Found Is Nothing Then
            For Each Cell In Found.Cells
                If EveryCall Or IsUnknownName(Cell.Value2) Then
                    If CallsXlrel(Cell.Formula) Then EnterCell Cell
                End If
            Next Cell
        End If
    Next Sheet
End Sub

' Every formula if need be; otherwise only those with errors, which keeps other workbooks quick to open.
Private Function Candidates(ByVal Sheet As Object, ByVal EveryCall As Boolean) As Object
    On Error Resume Next
    If EveryCall Then
        Set Candidates = Sheet.UsedRange.SpecialCells(-4123)
    Else
        Set Candidates = Sheet.UsedRange.SpecialCells(-4123, 16)
    End If
End Function

Private Function IsUnknownName(ByVal Item As Variant) As Boolean
    If IsError(Item) Then IsUnknownName = (Item = CVErr(2029))
End Function

Private Function CallsXlrel(ByVal Formula As String) As Boolean
    Dim FunctionName As Variant
    For Each FunctionName In XlrelNames()
        If InStr(1, Formula, FunctionName & "(", vbTextCompare) > 0 Then
            CallsXlrel = True
            Exit Function
        End If
    Next FunctionName
End Function

Private Function Bare(ByVal Formula As String) As String
    Bare = Replace(Formula, CALC_PREFIX, "", 1, -1, vbTextCompare)
End Function

Private Sub EnterCell(ByVal Cell As Object)
    On Error Resume Next
    If Cell.HasArray Then
        If Cell.Address = Cell.CurrentArray.Cells(1, 1).Address Then Cell.CurrentArray.FormulaArray = Bare(Cell.FormulaArray)
    Else
        Cell.Formula2 = Bare(Cell.Formula2)
        ' Excel before dynamic arrays has no Formula2.
        If Err.Number = 438 Then Cell.Formula = Bare(Cell.Formula)
    End If
End Sub
