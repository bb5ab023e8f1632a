# Built by `python .ci/build_site.py`, with smalldocs. Paths are relative to nbs/.
# Every option here is also one of Quarto's, but Quarto itself is not tested.
project:
  type: website
  output-dir: _site
  resources:
    - examples/*

format:
  html:
    theme: litera # loads no web fonts
    css: assets/site.css
    include-in-header: assets/head.html
    lang: en-GB
    toc: true
    toc-depth: 2

website:
  title: lfp_nb
  description: Linear fractional programming, after Charnes and Cooper (1971)
  page-navigation: true
  search: true
  sidebar:
    style: docked
    search: true
    collapse-level: 2
    contents:
      - text: Start here
        href: index.ipynb
      - section: Guide
        contents:
          - guide/tutorial.ipynb
          - guide/formats.ipynb
          - guide/command.ipynb
          - guide/numbers.ipynb
          - guide/explorer.ipynb
          - guide/reference.ipynb
          - guide/benchmarks.ipynb
          - guide/contributing.ipynb
      - section: The paper
        contents:
          - paper/notation.ipynb
          - paper/s1_reduction.ipynb
          - paper/s2_bisignant.ipynb
          - paper/s3a_positive.ipynb
          - paper/s3b_vanishing.ipynb
          - paper/s4_free_directions.ipynb
          - paper/s5_examples.ipynb
          - paper/s6_explicit_solution.ipynb
          - paper/errata.ipynb
          - paper/equations.ipynb
          - section: Appendices
            contents:
              - paper/rows.ipynb
              - paper/factors.ipynb
              - paper/inverses.ipynb
              - paper/proofs.ipynb
              - paper/boxes.ipynb
      - section: Any polyhedron
        contents:
          - general/charnes_cooper.ipynb
          - general/dinkelbach.ipynb
          - general/integer.ipynb
      - section: Applications
        contents:
          - applications/overview.ipynb
          - applications/neyman_pearson.ipynb
          - applications/maintenance.ipynb
          - applications/attrition.ipynb
          - applications/knapsack.ipynb
          - applications/nhefs.ipynb
          - applications/fuzzy.ipynb
          - applications/assortment.ipynb
          - applications/dea.ipynb
      - section: Inside the library
        contents:
          - dispatch.ipynb
          - verifier.ipynb
          - cli.ipynb
          - section: Core
            contents:
              - core/errors.ipynb
              - core/numbers.ipynb
              - core/matrices.ipynb
              - core/arguments.ipynb
              - core/labels.ipynb
              - core/problem.ipynb
              - core/program.ipynb
              - core/certificate.ipynb
              - core/marginals.ipynb
              - core/solution.ipynb
              - core/verdict.ipynb
              - core/notation.ipynb
              - core/display.ipynb
          - section: The compiled kernel
            contents:
              - box/api.ipynb
              - box/compiling.ipynb
              - box/passes.ipynb
              - box/cases.ipynb
              - box/kernel.ipynb
              - box/pieces.ipynb
              - box/long.ipynb
              - box/bracket.ipynb
              - box/operands.ipynb
              - box/batch.ipynb
              - box/lazy.ipynb
          - section: Linear programs
            contents:
              - general/continuous.ipynb
              - general/oracle.ipynb
              - general/scout.ipynb
              - general/highs.ipynb
              - general/simplex.ipynb
              - general/factors.ipynb
              - general/scaling.ipynb
              - general/steps.ipynb
              - general/limits.ipynb
          - section: Formats
            contents:
              - formats/grammar.ipynb
              - formats/tokens.ipynb
              - formats/statements.ipynb
              - formats/slips.ipynb
              - formats/affine.ipynb
              - formats/expressions.ipynb
              - formats/draft.ipynb
              - formats/text.ipynb
              - formats/writer.ipynb
              - formats/symbolic.ipynb
              - formats/decoding.ipynb
              - formats/model.ipynb
              - formats/highs.ipynb
              - formats/mps_records.ipynb
              - formats/mps.ipynb
              - formats/lp.ipynb
              - formats/files.ipynb
              - formats/report.ipynb
          - section: Views
            contents:
              - views/plotting.ipynb
              - views/plane.ipynb
              - views/curve.ipynb
              - views/progress.ipynb
              - views/region.ipynb
              - views/marks.ipynb
              - views/style.ipynb
              - views/explanation.ipynb
              - views/coordinates.ipynb
              - views/cases.ipynb
              - views/climbing.ipynb
              - views/page.ipynb
