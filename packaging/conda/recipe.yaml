# Builds the checkout that holds this file: rattler-build build --recipe packaging/conda -c conda-forge
package:
  name: minorloop
  version: 0.2.0

source:
  path: ../..

build:
  number: 0
  script:
    # conda's -O2 would override the build's -O3, and an older meson-python records no path to the library.
    - export FFLAGS="$FFLAGS -O3" LDFLAGS="$LDFLAGS -Wl,-rpath,$SP_DIR/minorloop/lib"
    - python -m pip install . --no-deps --no-build-isolation --verbose
  python:
    entry_points:
      - minorloop = minorloop.cli:main

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('fortran') }}
    - ninja
    - pkg-config
    - if: linux
      then: patchelf
  host:
    - python >=3.11
    - pip
    - meson-python >=0.18
    - meson >=1.6
    - cffi >=1.17
    - fypp >=3.2
    - numpy >=2.0
  run:
    - python
    - cffi >=1.17
    - numpy >=1.26
    - tqdm >=4.60

tests:
  - python:
      imports: [minorloop, minorloop.pjfry]
  - script:
      # The massless bubble at p^2 = -mu^2 is 2.
      - minorloop point -3 0 0 --mu2 3 --rank 0 | grep -E "^B0 +(2\.00000000000|1\.99999999999)"

about:
  summary: One-loop Feynman integrals by signed minors, with error control
  license: BSD-3-Clause
  license_file: LICENSE
