/** Permutation problems that are solved in one call: quadratic assignment, linear ordering, LOP-CC and tardiness. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.kerf.problems {
    requires transitive dev.kerf.api;
    requires dev.kerf.io;
    requires dev.kerf.lp;
    requires it.unimi.dsi.fastutil.core;
    requires ejml.core;
    requires ejml.simple;

    exports dev.kerf.problems;
}
