# yaml-language-server: $schema=../docs/spec.schema.json
# Fig. 10, with a C++ program beside the fastest CPU backend and the accelerator. The graphs, the sweep and the scales are inherited.
extends: fig10
name: substream
title: A C++ program in Fig. 10
backends:
  - cs-simd
  - sc-opt
  - name: substream
    # Both commands run in this file's folder, and no shell sees them. {build} is a folder for what the first makes.
    build: [g++, -std=c++17, -O3, substream.cpp, -o, "{build}/program"]
    command: ["{build}/program", "{graph}", "{output}", "{repetitions}", "{L}", "{epsilon}"]
    # It must then give exactly Listing 1's edges. For another algorithm, remove this or give its factor, such as 2.
    guarantee: listing-1
figures:
  - {kind: box, x: K, y: edges_per_s, series: backend}
  - {name: quality, title: Weight against the optimum, kind: bar, x: K, y: approx_ratio, series: backend}
claims: []
