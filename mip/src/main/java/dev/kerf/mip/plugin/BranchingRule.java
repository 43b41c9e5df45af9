package dev.kerf.mip.plugin;

import java.util.Optional;

/** Decides how a node is split. Rules are asked in turn, and the last of them always branches on a column. */
public interface BranchingRule extends Plugin {
    /** {@return how to split the node, or nothing to leave it to the next rule} */
    Optional<Branching> branch(BranchingContext context);
}
