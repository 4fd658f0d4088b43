/* Finds the bevels along every cut, and how each meets its neighbours. */
#include "core/recognize/bevel/survey.h"

#include "core/base/ids.h"

/* Two sections are alike when their angles differ by less than this, and their sizes by five tolerances. */
#define LIKE_ANGLE PL_RADIANS(0.25)

/* The same where one varies, and is known only a little way from its end. */
#define LIKE_VARYING_ANGLE PL_RADIANS(2)

static bool leans_somewhere(const PlPart *part, const PlEdge *edge) {
    bool leans = fabs(edge->angle - PL_PI / 2) > PL_LEAST_BEVEL;
    PL_EACH_IN_SPAN(i, edge->samples)
        leans |= fabs(pl_vec_dot(part->samples[i].normals[0], part->samples[i].normals[1])) >
                 PL_LEAST_BEVEL + part->angle_tolerance;
    return leans;
}

/* Most cuts are square throughout, which their edges alone tell. */
static bool may_be_bevelled(const PlSheet *sheet, const PlSheetCut *cut) {
    const PlPart *part = sheet->part;
    PL_EACH_IN_SPAN(member, cut->members) {
        bool on_skin = false;
        PL_EACH_FACE_COEDGE(coedge, part, sheet->members[member]) {
            if (sheet->faces[part->coedges[coedge].neighbour].skin == PL_SKIN_NONE)
                continue;
            on_skin = true;
            if (leans_somewhere(part, pl_coedge_edge(part, coedge)))
                return true;
        }
        if (!on_skin)
            return true;
    }
    return false;
}

/* A small round opening is a hole, whether it is countersunk, or drilled at a slant or through a bend. */
/* A countersink that runs into an edge or another one still leads to a whole, small bore. */
static bool has_small_bore(const PlSheet *sheet, int cut) {
    bool small = false;
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM && sheet->cuts[cut].kind == PL_CUT_OPENING;
         skin++) {
        const PlEdge *rim = pl_coedge_edge(sheet->part, sheet->cuts[cut].coedges[skin]);
        small |= rim->curve.kind == PL_CURVE_CIRCLE && rim->vertices[0] == rim->vertices[1] &&
                 2 * rim->curve.radius <= PL_WIDEST_COUNTERSUNK_HOLE + sheet->part->tolerance;
    }
    return small;
}

static bool is_countersink(const PlSheet *sheet, int cut, const PlBevel *bevel) {
    if (has_small_bore(sheet, cut))
        return true;
    const PlEdge *edge = pl_coedge_edge(sheet->part, bevel->rim.first);
    if (sheet->cuts[cut].kind != PL_CUT_OPENING || !bevel->rim.closed ||
        (edge->curve.kind != PL_CURVE_CIRCLE && !bevel->slices))
        return false;
    double reach = 0;
    for (int i = 0; i < bevel->section.n_levels; i++)
        reach = MAX(reach, bevel->section.levels[i].to.x);
    double radius =
        edge->curve.kind == PL_CURVE_CIRCLE ? edge->curve.radius : bevel->rim.length / (2 * PL_PI);
    return 2 * (radius - reach) <= PL_WIDEST_COUNTERSUNK_HOLE + sheet->part->tolerance;
}

static bool is_edge_break(const PlSheet *sheet, const PlBevel *bevel) {
    for (const PlLevel *level = bevel->section.levels;
         level < bevel->section.levels + bevel->section.n_levels; level++)
        if ((pl_level_faces_up(level) || pl_level_faces_down(level)) &&
            !pl_sheet_is_edge_break(sheet, level->face))
            return false;
    return true;
}

static void clear_bevel(gpointer bevel) {
    g_clear_pointer(&((PlBevel *)bevel)->slices, g_array_unref);
}

/* `followed` marks the coedges of the rims that have been read. */
static void find_edge_bevels(const PlSheet *sheet, int cut, bool *followed, GArray *bevels) {
    const PlPart *part = sheet->part;
    PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
        PL_EACH_FACE_COEDGE(coedge, part, sheet->members[member]) {
            if (sheet->faces[part->coedges[coedge].neighbour].skin != PL_SKIN_TOP ||
                followed[pl_coedge_twin(part, coedge)])
                continue;
            PlRim rim = pl_rim_follow(part, pl_coedge_twin(part, coedge));
            for (int at = rim.first; at != PL_NONE; at = pl_rim_next(part, &rim, at))
                followed[at] = true;
            PlBevel bevel;
            if (pl_bevel_read_section(sheet, rim, &bevel) && !is_countersink(sheet, cut, &bevel) &&
                !is_edge_break(sheet, &bevel))
                g_array_append_val(bevels, bevel);
            else
                clear_bevel(&bevel);
        }
    }
}

/* Whether the second starts with the section that the first ends with. */
static bool alike(const PlPart *part, const PlBevel *a, const PlBevel *b) {
    bool same = !a->at_vertex && !b->at_vertex && a->section.n_levels == b->section.n_levels &&
                pl_section_shape(&a->section) == pl_section_shape(&b->section);
    double angle = a->slices || b->slices ? LIKE_VARYING_ANGLE : LIKE_ANGLE;
    for (int i = 0; same && i < a->section.n_levels; i++) {
        const PlLevel *first = &pl_bevel_end_section(a, 1)->levels[i],
                      *second = &pl_bevel_end_section(b, 0)->levels[i];
        same =
            fabs(first->angle - second->angle) <= MAX(angle, part->angle_tolerance) &&
            pl_vec2_distance(first->to, second->to) <= PL_SHEET_SLACK(part->tolerance) + angle * first->to.y;
    }
    return same;
}

/* The skin lies to the left of its edge, so a turn to the left is a convex corner. */
static int turn_between(const PlPart *part, int before, int after) {
    PlSample arriving = pl_coedge_sample(part, before, -1), leaving = pl_coedge_sample(part, after, 0);
    double turn = pl_vec_turn(arriving.tangent, leaving.tangent, arriving.normals[0]);
    return fabs(turn) <= MAX(PL_SMOOTH_ANGLE, PL_PAIR_SLACK(part->angle_tolerance)) ? 0 : turn > 0 ? 1 : -1;
}

static void meet(const PlSheet *sheet, GArray *bevels, int *const bevel_at[2], int rim) {
    int next_rim = pl_sheet_rim_next(sheet, rim), ids[2] = {bevel_at[1][rim] - 1, bevel_at[0][next_rim] - 1};
    if (ids[0] == PL_NONE && ids[1] == PL_NONE)
        return;
    PlBevel *pair[2];
    for (int i = 0; i < 2; i++)
        pair[i] = ids[i] == PL_NONE ? NULL : &g_array_index(bevels, PlBevel, ids[i]);
    int turn = turn_between(sheet->part, rim, next_rim);
    bool chained = pair[0] && pair[1] && alike(sheet->part, pair[0], pair[1]);
    PlEndType type = chained ? (turn ? PL_END_NON_TANGENTIAL : PL_END_TANGENTIAL)
                             : (pair[0] && pair[1] ? PL_END_DISSIMILAR : PL_END_ISOLATED);
    for (int i = 0; i < 2; i++)
        if (pair[i] && !pair[i]->at_vertex)
            pair[i]->ends[!i] = (PlBevelEnd){type, turn, chained ? ids[!i] : PL_NONE};
}

static void classify_ends(const PlSheet *sheet, GArray *bevels) {
    const PlPart *part = sheet->part;
    g_autofree int *numbers = g_new0(int, 2 * (gsize)part->n_coedges);
    int *const bevel_at[] = {numbers,
                             numbers + part->n_coedges}; /* that starts, and ends, with a coedge: from 1 */
    for (guint i = 0; i < bevels->len; i++) {
        PlBevel *bevel = &g_array_index(bevels, PlBevel, i);
        if (bevel->rim.closed) {
            bevel->ends[0] = bevel->ends[1] = (PlBevelEnd){PL_END_TANGENTIAL, 0, (int)i};
            continue;
        }
        bevel_at[0][bevel->rim.first] = bevel_at[1][bevel->rim.last] = (int)i + 1;
        bevel->ends[0].neighbour = bevel->ends[1].neighbour = PL_NONE;
    }
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (sheet->faces[part->coedges[coedge].face].skin == PL_SKIN_TOP &&
            sheet->faces[part->coedges[coedge].neighbour].skin == PL_SKIN_NONE)
            meet(sheet, bevels, bevel_at, coedge);
}

GArray *pl_bevel_survey(const PlSheet *sheet, const GArray *cuts) {
    GArray *bevels = g_array_new(FALSE, FALSE, sizeof(PlBevel));
    g_array_set_clear_func(bevels, clear_bevel);
    g_autofree bool *followed = g_new0(bool, sheet->part->n_coedges);
    for (int i = 0; i < (cuts ? (int)cuts->len : sheet->n_cuts); i++) {
        int cut = cuts ? pl_ids_get(cuts, i) : i;
        if (sheet->cuts[cut].kind != PL_CUT_BLIND && may_be_bevelled(sheet, &sheet->cuts[cut])) {
            find_edge_bevels(sheet, cut, followed, bevels);
            pl_bevel_find_vertices(sheet, cut, bevels);
        }
    }
    if (bevels->len > 0)
        classify_ends(sheet, bevels);
    return bevels;
}
