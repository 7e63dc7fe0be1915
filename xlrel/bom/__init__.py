"""From a file to the lines of a parts list. Knows nothing of rates.

    file -> sheets      formats/
    sheet -> tables     sheets, sections, headers
    column -> role      columns, and the steps that it names
    row -> line         reading, cells, remarks, rows, wrapping
    line -> count       counting, fitting, assemblies
    tables -> one list  parts_list, blocks, repeats, checks

Most steps are heuristics. Their thresholds are named constants, which were chosen and not measured.
"""
