/** Sparse LU, the dual and primal simplex, and the standalone LP solver. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.kerf.lp {
    requires transitive dev.kerf.model;
    requires it.unimi.dsi.fastutil.core;

    exports dev.kerf.lp;
    exports dev.kerf.lp.simplex to
            dev.kerf.mip;
}
