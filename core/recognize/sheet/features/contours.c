#include "core/recognize/sheet/features/contours.h"

#include "core/base/i18n.h"
#include "core/feature/diagram.h"
#include "core/feature/profile.h"

/* Seen against the feature's axis, with its width or length along x. */
static PlDiagram *draw_contour(const PlFeature *feature) {
    PlVec3 along = {0, 0, 0};
    for (guint i = feature->marks->len; i-- > 0;) {
        const PlMark *mark = &g_array_index(feature->marks, PlMark, i);
        if (mark->kind == PL_MARK_DISTANCE)
            along = pl_vec_sub(mark->points[1], mark->points[0]);
    }
    PlTransform frame = pl_transform_frame(pl_feature_vector(feature, PL_PARAM_POSITION),
                                           pl_feature_vector(feature, PL_PARAM_AXIS), along);
    PlTransform into_frame = pl_transform_invert(&frame);
    g_autoptr(GArray) outline = g_array_new(false, false, sizeof(PlVec2));
    for (guint i = 0; i < feature->contour->strokes->len; i++) {
        g_autoptr(GArray) samples = pl_stroke_sample(&g_array_index(feature->contour->strokes, PlStroke, i));
        for (guint k = i > 0; k < samples->len; k++) {
            PlVec3 point = pl_transform_point(&into_frame, g_array_index(samples, PlVec3, k));
            g_array_append_vals(outline, (PlVec2[]){{point.x, point.y}}, 1);
        }
    }
    PlDiagram *diagram = pl_diagram_new(N_("Profile"));
    pl_diagram_add(diagram, PL_FIGURE_LINE, (const PlVec2 *)outline->data, (int)outline->len);
    return diagram;
}

void pl_sheet_set_contour(const PlPart *part, PlFeature *feature, const GArray *coedges) {
    feature->contour = pl_profile_new();
    feature->contour->closed = pl_coedge_start(part, pl_ids_get(coedges, 0)) ==
                               pl_coedge_end(part, pl_ids_get(coedges, coedges->len - 1));
    PL_EACH_ID(coedge, coedges)
        pl_profile_add_coedge(feature->contour, part, coedge);
    if (!feature->diagram)
        feature->diagram = draw_contour(feature);
}

/* A coedge of another feature's skin along this one, and round an opening in its face if there is one. */
static int find_border(const PlSheetReader *reader, const PlFeature *feature, PlSkin skin) {
    const PlPart *part = reader->part;
    int border = PL_NONE;
    PL_EACH_ID(face, feature->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            if (pl_sheet_skin_across(reader->sheet, coedge) != skin ||
                reader->reading->faces[part->coedges[coedge].neighbour].feature == feature->id)
                continue;
            border = pl_coedge_twin(part, coedge);
            if (!pl_coedge_is_outer(part, border))
                return border;
        }
    }
    return border;
}

static void trace_contour(const PlSheetReader *reader, PlFeature *feature) {
    const PlPart *part = reader->part;
    bool sunk = pl_feature_has_word(feature, PL_PARAM_DIRECTION, PL_WORD_DOWN);
    int first = find_border(reader, feature, sunk ? PL_SKIN_BOTTOM : PL_SKIN_TOP), at = first;
    if (first == PL_NONE)
        return;

    /* An opening across a bend is no loop of any one face. */
    bool crosses = pl_coedge_is_outer(part, first) && feature->type == PL_FEATURE_CUTOUT;
    g_autoptr(GArray) coedges = pl_id_list_new();
    do {
        pl_ids_add(coedges, at);
        at = crosses ? pl_sheet_rim_next(reader->sheet, at) : pl_coedge_next(part, at);
    } while (at != first && (int)coedges->len < part->n_coedges);
    if (at == first)
        pl_sheet_set_contour(part, feature, coedges);
}

void pl_sheet_trace_contours(const PlSheetReader *reader) {
    PL_EACH_FEATURE(id, reader->reading) {
        PlFeature *feature = pl_reading_feature(reader->reading, id);
        if (feature && (feature->type == PL_FEATURE_CUTOUT || feature->type == PL_FEATURE_LIGHTENING_CUTOUT ||
                        feature->type == PL_FEATURE_BEAD))
            trace_contour(reader, feature);
    }
}
