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
          - guide/explorer.ipynb
          - guide/formats.ipynb
          - guide/command.ipynb
          - guide/numbers.ipynb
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
      - section: Any polyhedron
        contents:
          - general/steps.ipynb
      - section: Applications
        contents:
          - applications/overview.ipynb
      - section: Inside the library
        contents:
          - dispatch.ipynb
          - verifier.ipynb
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
              - core/display.ipynb
          - section: The compiled kernel
            contents:
              - box/api.ipynb
          - section: Formats
            contents:
              - formats/text.ipynb
          - section: Views
            contents:
              - views/style.ipynb
          - cli.ipynb
