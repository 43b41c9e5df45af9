/**
 * The extension points of the search. Kerf's own heuristics, cuts and branching rules are written against them.
 *
 * <p>A plug-in is made anew for each search, a sub-MIP's too, and is called from one thread, so it may keep state. It
 * sees the problem that is searched, which minimises. Users implement {@link dev.kerf.mip.plugin.Plugin}'s subtypes
 * and {@link dev.kerf.mip.plugin.SolveListener}; the views and contexts are implemented by Kerf alone, and may gain
 * methods.
 */
package dev.kerf.mip.plugin;
