/* Finds the bevels along every cut, and how each meets its neighbours. */
#include "core/recognize/bevel/survey.h"

/* Two sections are alike when their angles differ by less than this, and their sizes by five tolerances. */
#define LIKE_ANGLE PL_RADIANS(0.25)

/* Most cuts are square throughout, which their edges alone tell. */
static bool may_be_bevelled(const PlSheet *sheet, const PlSheetCut *cut) {
    const PlPart *part = sheet->part;
    PL_EACH_IN_SPAN(member, cut->members) {
        bool on_skin = false;
        PL_EACH_FACE_COEDGE(coedge, part, sheet->members[member]) {
            if (sheet->faces[part->coedges[coedge].neighbour].skin == PL_SKIN_NONE)
                continue;
            on_skin = true;
            if (fabs(pl_coedge_edge(part, coedge)->angle - PL_PI / 2) > PL_LEAST_BEVEL)
                return true;
        }
        if (!on_skin)
            return true;
    }
    return false;
}

static bool is_countersink(const PlSheet *sheet, int cut, const PlBevel *bevel) {
    const PlEdge *edge = pl_coedge_edge(sheet->part, bevel->rim);
    if (sheet->cuts[cut].kind != PL_CUT_OPENING || edge->curve.kind != PL_CURVE_CIRCLE ||
        edge->vertices[0] != edge->vertices[1])
        return false;
    double reach = 0;
    for (int i = 0; i < bevel->section.n_levels; i++)
        reach = MAX(reach, bevel->section.levels[i].to.x);
    return 2 * (edge->curve.radius - reach) <= PL_WIDEST_COUNTERSUNK_HOLE + sheet->part->tolerance;
}

static void find_edge_bevels(const PlSheet *sheet, int cut, GArray *bevels) {
    const PlPart *part = sheet->part;
    PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
        PL_EACH_FACE_COEDGE(coedge, part, sheet->members[member]) {
            PlBevel bevel;
            if (sheet->faces[part->coedges[coedge].neighbour].skin == PL_SKIN_TOP &&
                pl_bevel_read_section(sheet, pl_coedge_twin(part, coedge), &bevel) &&
                !is_countersink(sheet, cut, &bevel))
                g_array_append_val(bevels, bevel);
        }
    }
}

static bool alike(const PlPart *part, const PlBevel *a, const PlBevel *b) {
    bool same = !a->at_vertex && !b->at_vertex && a->section.n_levels == b->section.n_levels;
    for (int i = 0; same && i < a->section.n_levels; i++) {
        const PlLevel *first = &a->section.levels[i], *second = &b->section.levels[i];
        same = fabs(first->angle - second->angle) <= MAX(LIKE_ANGLE, part->angle_tolerance) &&
               pl_vec2_distance(first->to, second->to) <=
                   PL_SHEET_SLACK(part->tolerance) + LIKE_ANGLE * first->to.y;
    }
    return same;
}

/* The skin lies to the left of its edge, so a turn to the left is a convex corner. */
static int turn_between(const PlPart *part, int before, int after) {
    PlSample arriving = pl_coedge_sample(part, before, -1), leaving = pl_coedge_sample(part, after, 0);
    double turn = pl_vec_turn(arriving.tangent, leaving.tangent, arriving.normals[0]);
    return fabs(turn) <= MAX(PL_SMOOTH_ANGLE, PL_PAIR_SLACK(part->angle_tolerance)) ? 0 : turn > 0 ? 1 : -1;
}

static void meet(const PlSheet *sheet, GArray *bevels, const int *bevel_at, int rim) {
    int next_rim = pl_sheet_rim_next(sheet, rim), ids[2] = {bevel_at[rim] - 1, bevel_at[next_rim] - 1};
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
    g_autofree int *bevel_at = g_new0(int, part->n_coedges); /* counted from 1 */
    for (guint i = 0; i < bevels->len; i++) {
        PlBevel *bevel = &g_array_index(bevels, PlBevel, i);
        bevel_at[bevel->rim] = (int)i + 1;
        bevel->ends[0].neighbour = bevel->ends[1].neighbour = PL_NONE;
    }
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (sheet->faces[part->coedges[coedge].face].skin == PL_SKIN_TOP &&
            sheet->faces[part->coedges[coedge].neighbour].skin == PL_SKIN_NONE)
            meet(sheet, bevels, bevel_at, coedge);
}

GArray *pl_bevel_survey(const PlSheet *sheet) {
    GArray *bevels = g_array_new(FALSE, FALSE, sizeof(PlBevel));
    for (int cut = 0; cut < sheet->n_cuts; cut++) {
        if (sheet->cuts[cut].kind != PL_CUT_BLIND && may_be_bevelled(sheet, &sheet->cuts[cut])) {
            find_edge_bevels(sheet, cut, bevels);
            pl_bevel_find_vertices(sheet, cut, bevels);
        }
    }
    if (bevels->len > 0)
        classify_ends(sheet, bevels);
    return bevels;
}
