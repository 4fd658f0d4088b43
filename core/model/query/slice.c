#include "core/model/query/slice.h"

/* Triangles that share a side work its crossing out alike, so their chords meet to the last bit. */
static PlVec2 cross_side(PlVec3 below, PlVec3 above) {
    PlVec3 point = pl_vec_lerp(below, above, below.z / (below.z - above.z));
    return pl_vec2(point.x, point.y);
}

static void slice_face(const PlPart *part, int face, const PlTransform *into, GArray *chords) {
    PL_EACH_TRIANGLE(triangle, part, face) {
        PlVec3 corners[3];
        int below = 0;
        for (int i = 0; i < 3; i++) {
            corners[i] = pl_transform_point(into, part->nodes[part->triangles[triangle].nodes[i]].point);
            below += corners[i].z < 0;
        }
        if (below == 0 || below == 3)
            continue;
        PlChord chord = {.face = face};
        for (int i = 0; i < 3; i++) {
            PlVec3 from = corners[i], to = corners[(i + 1) % 3];
            if (from.z >= 0 && to.z < 0)
                chord.from = cross_side(to, from);
            else if (from.z < 0 && to.z >= 0)
                chord.to = cross_side(from, to);
        }
        if (pl_vec2_distance(chord.from, chord.to) > 0)
            g_array_append_val(chords, chord);
    }
}

GArray *pl_part_slice(const PlPart *part, const PlTransform *frame) {
    GArray *chords = g_array_new(FALSE, FALSE, sizeof(PlChord));
    PlTransform into = pl_transform_invert(frame);
    PL_EACH_FACE(face, part) {
        PlBox box = pl_transform_box(&into, part->faces[face].box);
        if (box.min.z <= part->tolerance && box.max.z >= -part->tolerance)
            slice_face(part, face, &into, chords);
    }
    return chords;
}

static guint hash_point(gconstpointer point) {
    const PlVec2 *at = point;
    return 31 * (guint)(gint64)(at->x * 4096) + 65599 * (guint)(gint64)(at->y * 4096);
}

static gboolean equal_points(gconstpointer a, gconstpointer b) {
    return pl_vec2_distance(*(const PlVec2 *)a, *(const PlVec2 *)b) == 0;
}

GPtrArray *pl_slice_link(const GArray *chords) {
    GPtrArray *outlines = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) starts = g_hash_table_new(hash_point, equal_points);
    PlChord *all = (PlChord *)(void *)chords->data;
    for (guint i = 0; i < chords->len; i++)
        g_hash_table_insert(starts, &all[i].from, &all[i]);
    for (guint i = 0; i < chords->len; i++) {
        g_autoptr(GArray) outline = g_array_new(FALSE, FALSE, sizeof(PlChord));
        const PlVec2 *end = &all[i].from;
        for (const PlChord *next; (next = g_hash_table_lookup(starts, end)); end = &next->to) {
            g_hash_table_remove(starts, end);
            g_array_append_vals(outline, next, 1);
        }
        if (outline->len > 2 && equal_points(end, &all[i].from))
            g_ptr_array_add(outlines, g_steal_pointer(&outline));
    }
    return outlines;
}
