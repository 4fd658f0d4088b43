/* What is said of a machined part as a whole: its process, its stock, its turning table and its section. */
#include "core/base/order.h"
#include "core/model/query/round.h"
#include "core/recognize/turned/turned.h"

/* A cone in a bore that is steeper than this is the shoulder that a drill's tip leaves, and no seat. */
static const double STEEPEST_SEAT = PL_JUST_OVER(PL_RADIANS(50));

/* Outer diameters, the walls of holes and round recesses, and conical seats. */
static bool is_in_table(const PlSurvey *survey, int face) {
    PlFaceLabel label = survey->reading->faces[face];
    const PlSurface *surface = pl_survey_surface(survey, face);
    const PlFeature *owner =
        label.feature != PL_NONE ? pl_reading_feature(survey->reading, label.feature) : NULL;
    if (!owner || !surface->hollow)
        return owner && pl_feature_flag(owner, PL_PARAM_TURNED);
    if (!(pl_type_info(owner->type)->flags & PL_TYPE_HOLE))
        return owner->type == PL_FEATURE_POCKET && pl_is_turned(survey, face);
    return label.face_class == PL_CLASS_WALL ||
           (label.face_class == PL_CLASS_FLOOR && surface->kind == PL_SURFACE_CONE &&
            surface->half_angle <= STEEPEST_SEAT);
}

/* Adds the diameter that a thread, teeth or a knurl were cut in, where nothing of it is left. */
static void add_blank(const PlSurvey *survey, const PlSpindle *lathe, const PlFeature *feature,
                      GArray *rows) {
    bool inner = pl_feature_flag(feature, PL_PARAM_INTERNAL);
    double diameter = pl_feature_number(feature, feature->type == PL_FEATURE_KNURL   ? PL_PARAM_DIAMETER
                                                 : feature->type == PL_FEATURE_TEETH ? PL_PARAM_TIP_DIAMETER
                                                 : inner                             ? PL_PARAM_MINOR_DIAMETER
                                                         : PL_PARAM_MAJOR_DIAMETER);
    if (isnan(diameter) || !pl_spindle_holds(survey, lathe, feature))
        return;
    PlRange levels = pl_faces_levels(survey->part, feature->faces, lathe->origin, lathe->axis);
    double middle = (levels.low + levels.high) / 2;
    for (guint i = 0; i < rows->len; i++) {
        const PlTurningRow *row = &g_array_index(rows, PlTurningRow, i);
        if (row->inner == inner && row->start < middle && middle < row->start + row->length &&
            fabs(row->diameter - diameter) <= PL_SIZE_SLACK(survey->part->tolerance))
            return;
    }
    PlTurningRow row = {inner,      diameter,
                        diameter,   0,
                        levels.low, pl_range_size(levels),
                        PL_NONE,    g_array_copy(feature->faces)};
    g_array_append_val(rows, row);
}

static int compare_rows(gconstpointer a, gconstpointer b, gpointer part) {
    const PlTurningRow *first = a, *second = b;
    if (first->inner != second->inner)
        return PL_ORDER(first->inner, second->inner);
    return fabs(first->start - second->start) > PL_SIZE_SLACK(((const PlPart *)part)->tolerance)
               ? PL_ORDER(first->start, second->start)
               : PL_ORDER(second->diameter, first->diameter);
}

static void list_rows(const PlSurvey *survey, const PlSpindle *lathe, GArray *rows) {
    g_autoptr(GArray) lands = pl_list_lands(survey, lathe, is_in_table);
    for (guint i = 0; i < lands->len; i++) {
        const PlLand *land = &g_array_index(lands, PlLand, i);
        PlTurningRow row = {land->surface->hollow,
                            2 * land->radii.high,
                            2 * land->radii.low,
                            pl_land_tapers(survey, land) ? PL_DEGREES(2 * land->surface->half_angle) : 0,
                            land->levels.low,
                            pl_range_size(land->levels),
                            PL_NONE,
                            g_array_ref(land->faces)};
        g_array_append_val(rows, row);
    }
    PL_EACH_FEATURE(id, survey->reading) {
        const PlFeature *feature = pl_reading_feature(survey->reading, id);
        if (pl_type_info(feature->type)->form == PL_PROOF_HELIX ||
            pl_type_info(feature->type)->form == PL_PROOF_TEETH)
            add_blank(survey, lathe, feature, rows);
    }
    g_array_sort_with_data(rows, compare_rows, (gpointer)survey->part);
}

/* The table starts at the end that the chuck would hold: the one that most of the part lies toward. */
static PlVec3 find_direction(const PlSurvey *survey, const PlSpindle *lathe) {
    const PlPart *part = survey->part;
    double middle = (pl_part_reach(part, lathe->axis) - pl_part_reach(part, pl_vec_negate(lathe->axis))) / 2,
           moment = 0;
    PL_EACH_FACE(face, part)
        moment += part->faces[face].area / part->area *
                  (pl_vec_dot(part->faces[face].centroid, lathe->axis) - middle);
    return moment > PL_CLEAR_MARGIN(part->tolerance) ? pl_vec_negate(lathe->axis) : lathe->axis;
}

static void describe_turning(const PlSurvey *survey, const PlSpindle *lathe, PlWorkpiece *workpiece) {
    const PlPart *part = survey->part;
    PlVec3 axis = find_direction(survey, lathe);
    double start = -pl_part_reach(part, pl_vec_negate(axis));
    PlSpindle held = {pl_vec_step(lathe->origin, axis, start - pl_vec_dot(lathe->origin, axis)), axis,
                      lathe->faces};
    workpiece->origin = held.origin;
    workpiece->axis = axis;
    if (workpiece->bar.shape == PL_NO_WORD)
        workpiece->across =
            pl_block_new(
                survey->stock.axes[pl_vec_parallel(survey->stock.axes[1], axis, PL_SMOOTH_ANGLE) ? 0 : 1],
                axis)
                .axes[PL_ALONG];
    workpiece->stock =
        (PlStock){2 * pl_part_radius(part, held.origin, axis), 0, 0, pl_part_reach(part, axis) - start};
    list_rows(survey, &held, workpiece->turning);
    pl_cut_half_section(part, workpiece);
}

void pl_describe_workpiece(const PlSurvey *survey, const PlSpindle *lathe, bool moulded) {
    PlReading *reading = survey->reading;
    const PlBlock *stock = &survey->stock;
    PlWorkpiece *workpiece = reading->workpiece = pl_workpiece_new();
    workpiece->origin = pl_block_point(stock, 0, 0.5, 0.5);
    workpiece->axis = stock->axes[0];
    workpiece->across = stock->axes[1];
    workpiece->stock =
        (PlStock){0, pl_block_size(stock, 1), pl_block_size(stock, 2), pl_block_size(stock, 0)};
    workpiece->bar = moulded ? (PlBar){PL_NO_WORD} : pl_find_bar(survey);

    /* A shaft with a keyway, teeth or a second diameter all along is turned from round bar, not sawn from its
     * own section. */
    PlWord shape = workpiece->bar.shape;
    if (lathe && shape != PL_WORD_ROUND && shape != PL_WORD_ROUND_TUBE)
        workpiece->bar = (PlBar){PL_NO_WORD};
    if (moulded) {
        reading->process = PL_PROCESS_MOULDED;
    } else if (lathe && shape != PL_WORD_ROUND_TUBE) {
        reading->process = PL_PROCESS_TURNED;
        describe_turning(survey, lathe, workpiece);
    } else if (shape != PL_NO_WORD) {
        reading->process = PL_PROCESS_BAR;
        pl_cut_bar_section(survey->part, workpiece);
    }
}
