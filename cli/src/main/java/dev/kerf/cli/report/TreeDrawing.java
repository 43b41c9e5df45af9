package dev.kerf.cli.report;

import dev.kerf.mip.MipResult.TreeNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Draws the first levels of the search tree from left to right, each node beside its first child. */
final class TreeDrawing {
    private static final int LEVEL_WIDTH = 158;
    private static final int ROW_HEIGHT = 38;
    private static final int MARGIN = 12;
    private static final int LABEL_CHARACTERS = 21;

    private final List<TreeNode> nodes;
    private final Map<Long, List<TreeNode>> children = new HashMap<>();
    private final StringBuilder edges = new StringBuilder();
    private final StringBuilder labels = new StringBuilder();
    private int rows;
    private int levels;

    TreeDrawing(List<TreeNode> nodes) {
        this.nodes = nodes;
        for (TreeNode node : nodes) {
            children.computeIfAbsent(node.parent(), parent -> new ArrayList<>()).add(node);
        }
    }

    String draw() {
        if (nodes.size() <= 1) {
            return Html.note("The search did not branch after its last start. A restart discards the tree before it.");
        }
        place(nodes.get(0), 0);
        int width = levels * LEVEL_WIDTH + MARGIN;
        return Html.note(
                        "Each node shows the decision that made it, and its bound. It was <b class=\"branched\">branched</b>,"
                                + " <b class=\"pruned\">pruned</b>, gave a <b class=\"solution\">solution</b>, or is still"
                                + " <b class=\"open\">open</b>.")
                + Html.format(
                        "<div class=\"scroll\"><svg width=\"%d\" height=\"%d\" role=\"img\" aria-label=\"Search tree\">%n"
                                + "<path class=\"edge\" d=\"%s\"/>%n%s</svg></div>%n",
                        width, rows * ROW_HEIGHT + MARGIN, edges, labels);
    }

    /** Recurses only as deep as the few levels that a solve records. */
    private void place(TreeNode node, int level) {
        int x = MARGIN + level * LEVEL_WIDTH;
        int y = nextY();
        levels = Math.max(levels, level + 1);
        label(node, x, y);
        List<TreeNode> below = children.getOrDefault(node.number(), List.of());
        for (TreeNode child : below) {
            edges.append(Html.format("M%d %dH%dV%dh12", x, y, x + LEVEL_WIDTH - 12, nextY()));
            place(child, level + 1);
        }
        rows += below.isEmpty() ? 1 : 0;
    }

    private int nextY() {
        return rows * ROW_HEIGHT + 2 * MARGIN;
    }

    private void label(TreeNode node, int x, int y) {
        String decision = node.parent() < 0 ? "root" : node.decision();
        String shown = decision.length() <= LABEL_CHARACTERS
                ? decision
                : decision.substring(0, 10) + "\u2026" + decision.substring(decision.length() - 10);
        String outcome = Html.escape(node.outcome());
        labels.append(Html.format(
                "<g><title>%s: %s</title><circle class=\"%s\" cx=\"%d\" cy=\"%d\" r=\"5\"/>"
                        + "<text class=\"decision\" x=\"%d\" y=\"%d\">%s</text><text x=\"%d\" y=\"%d\">%s</text></g>%n",
                Html.escape(decision),
                outcome,
                outcome,
                x,
                y,
                x + 9,
                y - 5,
                Html.escape(shown),
                x + 9,
                y + 13,
                Double.isFinite(node.bound()) ? Html.number(node.bound(), 7) : outcome));
    }
}
