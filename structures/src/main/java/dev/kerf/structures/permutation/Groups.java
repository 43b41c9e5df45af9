package dev.kerf.structures.permutation;

/** Elements that each belong to one fixed group, and are active or not. A group lists its active ones in any order. */
final class Groups {
    /** The active elements of group {@code g} are {@code elements[start[g]]} to {@code elements[end[g] - 1]}. */
    final int[] start;

    final int[] end;
    final int[] elements;
    private final int[] groupOf;
    private final int[] place;

    /** Starts with no element active. */
    Groups(int groupCount, int[] groupOf) {
        this.groupOf = groupOf;
        start = new int[groupCount + 1];
        for (int group : groupOf) {
            start[group + 1]++;
        }
        for (int group = 0; group < groupCount; group++) {
            start[group + 1] += start[group];
        }
        end = start.clone();
        elements = new int[groupOf.length];
        place = new int[groupOf.length];
    }

    /** Returns groups in which every element is active. */
    static Groups full(int groupCount, int[] groupOf) {
        Groups groups = new Groups(groupCount, groupOf);
        for (int element = 0; element < groupOf.length; element++) {
            groups.add(element);
        }
        return groups;
    }

    void add(int element) {
        int at = end[groupOf[element]]++;
        elements[at] = element;
        place[element] = at;
    }

    void remove(int element) {
        int last = elements[--end[groupOf[element]]];
        elements[place[element]] = last;
        place[last] = place[element];
    }
}
