/** The primal heuristics, each a plug-in that uses only what a user's plug-in may use. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.kerf.heuristics {
    requires transitive dev.kerf.mip;
    requires dev.kerf.structures;
    requires it.unimi.dsi.fastutil.core;

    exports dev.kerf.heuristics to
            dev.kerf.api,
            dev.kerf.cli;
}
