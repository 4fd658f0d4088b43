/* Modelled threads: faces whose edges are helices of one lead round one axis. */
#include "core/model/query/round.h"
#include "core/proof/turned/forms.h"
#include "core/recognize/turned/standards.h"
#include "core/recognize/turned/turned.h"

/* An edge that turns by less says little of its lead. */
static const double LEAST_TURN = PL_RADIANS(30);

/* A helix with a lead of more diameters than this is a flute, or the tooth of a gear. */
static const double STEEPEST_LEAD = 2;

/* The helices of one thread agree in their lead to this share. */
static const double LEAD_SHARE = 0.02;

/* A flank looks along the axis by at least this cosine. */
static const double LEAST_FLANK = 0.6;

/* A diameter that is a multiple of this is drilled for many reasons besides tapping. */
static const double ROUND_SIZE = 0.5;

enum {
    MOST_STARTS = 8,
    MOST_AXES = 4,     /* that are tried for one patch of freeform faces */
    MOST_PATCH = 4096, /* faces that are searched for those axes */
};

typedef struct {
    PlSurvey *survey;
    PlSpindle spindle; /* with no faces */
    double lead;       /* positive for a right hand */
    GArray *faces;     /* those with a helical edge, crests included */
    double rise, turn; /* summed over their helices */
} Screw;

/* How far an edge rises and turns, if it is a helix round the axis. */
static bool measure_helix(const Screw *screw, const PlEdge *edge, double *rise, double *turn) {
    const PlPart *part = screw->survey->part;
    const PlSample *samples = &part->samples[edge->samples.first];
    PlVec3 origin = screw->spindle.origin, axis = screw->spindle.axis;
    if (edge->curve.kind != PL_CURVE_SPLINE)
        return false;
    PlVec3 first = pl_axis_spoke(origin, axis, samples[0].point);
    double radius = pl_vec_length(first), play = PL_SIZE_SLACK(part->tolerance) + PL_SPLINE_STRAY * radius;
    *rise = pl_vec_dot(pl_vec_sub(samples[edge->samples.count - 1].point, samples[0].point), axis);
    *turn = 0;
    for (int pass = 0; pass < 2; pass++) {
        double turned = 0;
        PlVec3 before = first;
        for (int i = 1; i < edge->samples.count; i++) {
            PlVec3 spoke = pl_axis_spoke(origin, axis, samples[i].point);
            if (fabs(pl_vec_length(spoke) - radius) > play)
                return false;
            turned += pl_vec_turn(before, spoke, axis);
            before = spoke;
            if (pass == 1 && fabs(pl_vec_dot(pl_vec_sub(samples[i].point, samples[0].point), axis) -
                                  *rise * turned / *turn) > play)
                return false;
        }
        *turn = turned;
        if (fabs(turned) < LEAST_TURN || fabs(*rise) < play ||
            fabs(2 * PL_PI * *rise / turned) > STEEPEST_LEAD * 2 * radius)
            return false;
    }
    return true;
}

/* Whether a face has a helix of the screw's lead, which the first one sets. Adds them to its sums. */
static bool take_helices(Screw *screw, int face) {
    const PlPart *part = screw->survey->part;
    bool found = false;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        double rise, turn;
        if (!measure_helix(screw, pl_coedge_edge(part, coedge), &rise, &turn) ||
            (screw->lead != 0 && fabs(2 * PL_PI * rise / turn / screw->lead - 1) > LEAD_SHARE))
            continue;
        screw->rise += turn < 0 ? -rise : rise;
        screw->turn += fabs(turn);
        screw->lead = 2 * PL_PI * screw->rise / screw->turn;
        found = true;
    }
    return found;
}

/* Follows the helices from a flank, and across the flats and slots that break them. */
static void follow(Screw *screw, PlWalk *walk) {
    const PlSurvey *survey = screw->survey;
    const PlPart *part = survey->part;
    g_autoptr(GArray) passed = g_array_copy(screw->faces);
    g_auto(PlWalk) tried = pl_walk_begin(passed);
    PL_EACH_ID(face, passed) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (!pl_survey_is_open(survey, next) || !pl_walk_mark(&tried, next))
                continue;
            bool flat = pl_survey_is(survey, next, PL_SURFACE_PLANE);
            if (!flat && take_helices(screw, next))
                pl_walk_visit(walk, screw->faces, next);
            if (pl_walk_visited(walk, next) ||
                (flat && pl_walk_visited(walk, face) && !pl_spindle_is_faced(survey, &screw->spindle, next)))
                pl_ids_add(passed, next);
        }
    }
}

/* Adds the small faces where the groove ends or runs out. */
static void add_ends(const Screw *screw, PlWalk *walk, GArray *own, PlRange radii) {
    const PlSurvey *survey = screw->survey;
    const PlPart *part = survey->part;
    const PlSpindle *spindle = &screw->spindle;
    double play = PL_SIZE_SLACK(part->tolerance) + PL_SPLINE_STRAY * radii.high;
    PL_EACH_ID(face, own) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (!pl_survey_is_open(survey, next) || pl_walk_visited(walk, next) ||
                pl_spindle_is_faced(survey, spindle, next) ||
                pl_face_is_round(part, next, spindle->origin, spindle->axis))
                continue;
            PlRange reach = pl_face_radii(part, next, spindle->origin, spindle->axis);
            if (reach.low >= radii.low - play && reach.high <= radii.high + play &&
                pl_range_size(pl_face_levels(part, next, spindle->origin, spindle->axis)) <=
                    2 * fabs(screw->lead))
                pl_walk_visit(walk, own, next);
        }
    }
}

/* The angle between the flanks, in a section through the axis. Rounds at the crest and root are left out. */
static double measure_flanks(const Screw *screw, const GArray *flanks, PlRange radii) {
    const PlPart *part = screw->survey->part;
    double sum = 0, whole = PL_TINY;
    PL_EACH_ID(face, flanks) {
        PL_EACH_TRIANGLE(triangle, part, face) {
            PlNode middle;
            double area = pl_triangle_middle(part, triangle, &middle),
                   lean = fabs(pl_vec_dot(middle.normal, screw->spindle.axis));
            PlVec3 spoke = pl_axis_spoke(screw->spindle.origin, screw->spindle.axis, middle.point);
            if (lean > LEAST_FLANK &&
                fabs(pl_vec_length(spoke) - (radii.low + radii.high) / 2) < pl_range_size(radii) / 3) {
                sum += area * atan2(fabs(pl_vec_dot(middle.normal, pl_vec_unit(spoke))), lean);
                whole += area;
            }
        }
    }
    return 2 * sum / whole;
}

static int count_starts(const Screw *screw, const GArray *own) {
    for (int starts = MOST_STARTS; starts > 1; starts--) {
        PlScrew step = {screw->spindle.origin, screw->spindle.axis, 0, fabs(screw->lead) / starts};
        if (pl_share_repeated(screw->survey->part, own, step, PL_PITCH_PLAY * step.shift) >=
            PL_REPEATED_SHARE)
            return starts;
    }
    return 1;
}

/* Puts a radius that was measured on splines onto the cylinder that has it, if there is one. */
static double snap_radius(const Screw *screw, double radius) {
    PL_EACH_ID(face, screw->faces) {
        const PlSurface *surface = pl_survey_surface(screw->survey, face);
        if (surface->kind == PL_SURFACE_CYLINDER &&
            fabs(surface->radius - radius) <= PL_SPLINE_STRAY * radius + screw->survey->part->tolerance)
            return surface->radius;
    }
    return radius;
}

static void add_thread(Screw *screw, PlWalk *walk) {
    PlSurvey *survey = screw->survey;
    const PlPart *part = survey->part;
    const PlSpindle *spindle = &screw->spindle;
    g_autoptr(GArray) flanks = pl_id_list_new();
    PL_EACH_ID(face, screw->faces)
        if (!pl_face_is_round(part, face, spindle->origin, spindle->axis))
            pl_ids_add(flanks, face);
    PlRange radii = pl_faces_radii(part, flanks, spindle->origin, spindle->axis),
            levels = pl_faces_levels(part, flanks, spindle->origin, spindle->axis);
    radii = (PlRange){snap_radius(screw, radii.low), snap_radius(screw, radii.high)};
    bool internal = pl_faces_outwardness(part, screw->faces, spindle->origin, spindle->axis) < 0;

    /* A root that runs on past the flanks is a diameter that the thread was laid on. */
    g_autoptr(GArray) own = g_array_copy(flanks);
    PL_EACH_ID(face, screw->faces) {
        PlRange reach = pl_face_levels(part, face, spindle->origin, spindle->axis);
        if (pl_survey_is(survey, face, PL_SURFACE_CYLINDER) &&
            fabs(pl_survey_surface(survey, face)->radius - (internal ? radii.high : radii.low)) <
                pl_range_size(radii) / 2 &&
            pl_range_size(pl_range_union(reach, levels)) <= pl_range_size(levels) + fabs(screw->lead))
            pl_ids_add(own, face);
    }
    add_ends(screw, walk, own, radii);
    levels = pl_faces_levels(part, own, spindle->origin, spindle->axis);

    PlThreadForm form = {2 * radii.high, 0, measure_flanks(screw, flanks, radii), count_starts(screw, own),
                         screw->lead < 0};
    form.pitch = fabs(screw->lead) / form.starts;
    g_autofree char *designation = pl_thread_designate(&form);
    PlFeature *thread = pl_reading_add(survey->reading, PL_FEATURE_THREAD, PL_NONE);
    if (designation)
        pl_feature_set_text(thread, PL_PARAM_DESIGNATION, designation);
    pl_feature_set_flag(thread, PL_PARAM_INTERNAL, internal);
    pl_spindle_set_diameter(spindle, thread, PL_PARAM_MAJOR_DIAMETER, levels.high, radii.high);
    pl_feature_set_number(thread, PL_PARAM_MINOR_DIAMETER, 2 * radii.low);
    pl_feature_set_number(thread, PL_PARAM_PITCH, form.pitch);
    if (form.starts > 1)
        pl_feature_set_number(thread, PL_PARAM_STARTS, form.starts);
    pl_feature_set_word(thread, PL_PARAM_HAND, form.left ? PL_WORD_LEFT : PL_WORD_RIGHT);
    pl_spindle_set_length(spindle, thread, PL_PARAM_LENGTH, levels, radii.high);
    pl_survey_propose(survey, thread, own);
}

/* The round faces beside the freeform patch that `start` lies in, one for each axis, the largest first. */
static GArray *list_axes(const PlSurvey *survey, int start, PlWalk *patches) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) patch = pl_id_list_new();
    g_autoptr(GArray) round = pl_id_list_new();
    g_auto(PlWalk) seen = pl_walk_begin(NULL);
    pl_walk_visit(patches, patch, start);
    PL_EACH_ID(face, patch) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_survey_is(survey, next, PL_SURFACE_FREEFORM) && patch->len < MOST_PATCH)
                pl_walk_visit(patches, patch, next);
            else if (pl_survey_is(survey, next, PL_SURFACE_CYLINDER) ||
                     pl_survey_is(survey, next, PL_SURFACE_CONE))
                pl_walk_visit(&seen, round, next);
        }
    }
    pl_survey_sort(survey, round);
    GArray *axes = pl_id_list_new();
    PL_EACH_ID(face, round) {
        bool known = axes->len == MOST_AXES;
        PL_EACH_ID(other, axes)
            known = known || pl_is_coaxial(survey, face, pl_survey_surface(survey, other));
        if (!known)
            pl_ids_add(axes, face);
    }
    return axes;
}

void pl_add_threads(PlSurvey *survey) {
    g_auto(PlWalk) patches = pl_walk_begin(NULL);
    g_auto(PlWalk) followed = pl_walk_begin(NULL);
    PL_EACH_ID(start, survey->order) {
        if (!pl_survey_is(survey, start, PL_SURFACE_FREEFORM) || !pl_survey_is_open(survey, start) ||
            pl_walk_visited(&patches, start) || pl_walk_visited(&followed, start))
            continue;
        g_autoptr(GArray) axes = list_axes(survey, start, &patches);
        PL_EACH_ID(round, axes) {
            const PlFace *face = &survey->part->faces[round];
            g_autoptr(GArray) faces = pl_id_list_new();
            Screw screw = {survey,
                           {pl_surface_axis_foot(&face->surface, face->centroid),
                            pl_survey_orient(survey, face->surface.axis)},
                           0,
                           faces};
            if (!take_helices(&screw, start))
                continue;
            g_auto(PlWalk) walk = pl_walk_begin(NULL);
            pl_walk_visit(&walk, faces, start);
            follow(&screw, &walk);
            PL_EACH_ID(member, faces)
                pl_walk_mark(&followed, member);
            add_thread(&screw, &walk);
            break;
        }
    }
}

/* The hole or diameter that has a thread's crests, or PL_NONE. */
static int find_host(const PlSurvey *survey, const PlFeature *thread) {
    const PlPart *part = survey->part;
    double crest =
        pl_feature_number(thread, pl_feature_flag(thread, PL_PARAM_INTERNAL) ? PL_PARAM_MINOR_DIAMETER
                                                                             : PL_PARAM_MAJOR_DIAMETER);
    PL_EACH_ID(face, thread->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_survey_is(survey, next, PL_SURFACE_CYLINDER) &&
                fabs(2 * pl_survey_surface(survey, next)->radius - crest) <= PL_SIZE_SLACK(part->tolerance) &&
                survey->reading->faces[next].feature != thread->id)
                return survey->reading->faces[next].feature;
        }
    }
    return PL_NONE;
}

/* A round size only hints at a thread where a drill's tip ends the hole. A counterbore seats a screw's head.
 */
static void hint_at_thread(const PlSurvey *survey, PlFeature *hole) {
    double diameter = pl_feature_number(hole, PL_PARAM_DIAMETER),
           tolerance = PL_SIZE_SLACK(PL_LENGTH_TOLERANCE);
    if (hole->type == PL_FEATURE_COUNTERBORED_HOLE || pl_feature_param(hole, PL_PARAM_TAPER) ||
        pl_feature_param(hole, PL_PARAM_ACROSS) || survey->part->from_mesh ||
        (fabs(remainder(diameter, ROUND_SIZE)) <= tolerance &&
         pl_feature_word(hole, PL_PARAM_BOTTOM) != PL_WORD_CONICAL))
        return;
    g_autofree char *thread = pl_thread_for_drill(diameter, tolerance);
    if (thread)
        pl_feature_set_text(hole, PL_PARAM_THREAD_HINT, thread);
}

void pl_nest_threads(PlSurvey *survey) {
    PlReading *reading = survey->reading;
    g_autofree bool *threaded = g_new0(bool, reading->features->len + 1);
    PL_EACH_FEATURE(id, reading) {
        PlFeature *thread = pl_reading_feature(reading, id);
        int host = thread->type == PL_FEATURE_THREAD ? find_host(survey, thread) : PL_NONE;
        if (host != PL_NONE && pl_reading_feature(reading, host)->parent != id) {
            thread->parent = host;
            threaded[host] = true;
        }
    }
    PL_EACH_FEATURE(id, reading)
        if (!threaded[id] && (pl_type_info(pl_reading_feature(reading, id)->type)->flags & PL_TYPE_HOLE))
            hint_at_thread(survey, pl_reading_feature(reading, id));
}
