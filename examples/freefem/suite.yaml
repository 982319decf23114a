# Verifies solver.edp, which computes its own errors. Needs Debian's freefem++ and libfreefem++.
#   polyrate run examples/freefem/suite.yaml --allow-commands
studies:
  - name: freefem-p2
    title: Quadratic elements in FreeFEM
    problem: line-interface
    parameters: {lambda: 1e3}
    mesh: triangles
    levels: 2..4
    k: 2
    errors: [l2, h1]
    command:
      # Debian's FreeFEM finds its plug-ins only with FF_LOADPATH.
      run: [env, FF_LOADPATH=/usr/lib/freefem++, FreeFem++, -nw, -v, 0, solver.edp,
            "-DPROBLEM={problem.edp}", "{mesh}", "{output}"]
      mesh_format: msh
      time_limit: 120
