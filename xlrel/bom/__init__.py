"""From a file to the lines of a parts list. Knows nothing of rates.

    file -> sheets      formats/
    sheet -> tables     sheets, sections, headers
    column -> role      columns, and the steps that it names
    row -> line         reading, merges, cells, remarks, rows, wrapping
    line -> count       counting, fitting, assemblies
    what had no effect  unused_columns, variants, looks, misreadings, lost_cells
    tables -> one list  parts_list, blocks, repeats, not_fitted_sheets, checks

Most steps are heuristics. Their thresholds are named constants, which were chosen and not measured.
"""
