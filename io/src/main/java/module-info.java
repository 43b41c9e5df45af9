/** Readers and writers of models, solutions and bases. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.kerf.io {
    requires transitive dev.kerf.model;
    requires it.unimi.dsi.fastutil.core;

    exports dev.kerf.io;
    exports dev.kerf.io.internal to
            dev.kerf.api,
            dev.kerf.problems,
            dev.kerf.cli;
}
