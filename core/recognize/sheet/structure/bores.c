/* What no cutter or punch makes alone: blind holes, tapped ones whose thread was modelled, and broken edges.
 */
#include "core/recognize/sheet/structure/structure.h"

/* Over the radius of a thread's crest: the most for its root, and for a countersink or collar round it. */
static const double WIDEST_ROOT = 1.5, WIDEST_MOUTH = 2.5;

/* A flank faces along the axis by more than this cosine. That of a 60 degree thread does by 0.87. */
static const double LEAST_FLANK_LEAN = 0.5;

/* A round recess that is less deep than this share of its diameter was coined or faced, not drilled. */
static const double SHALLOWEST_DRILLING = 0.25;

/* Millimetres. A chamfer up to the first deep only breaks an edge, and on plate one up to the second if that
 * is no more than this share of the thickness. It slopes within this of 45 degrees. */
static const double SMALL_BREAK = 0.5, LARGEST_BREAK = 1, BREAK_SHARE = 0.25,
                    MOST_BREAK_SKEW = PL_RADIANS(31);

static const PlSurface *narrowest_cylinder(const PlSheet *sheet, int cut) {
    const PlSurface *narrowest = NULL;
    PL_EACH_CUT_FACE(face, sheet, cut) {
        const PlSurface *surface = &sheet->part->faces[face].surface;
        if (surface->kind == PL_SURFACE_CYLINDER && surface->hollow &&
            (!narrowest || surface->radius < narrowest->radius))
            narrowest = surface;
    }
    return narrowest;
}

bool pl_sheet_find_thread(const PlSheet *sheet, int cut, PlSurface *bore) {
    const PlPart *part = sheet->part;
    const PlSurface *cylinder =
        sheet->cuts[cut].kind == PL_CUT_OPENING ? narrowest_cylinder(sheet, cut) : NULL;
    if (!cylinder)
        return false;

    /* The flanks are freeform faces in a narrow ring about the cylinder's axis, which face both ways along
     * it. */
    double crest = INFINITY, root = 0, mouth = 0, least_lean = 0, most_lean = 0;
    PL_EACH_CUT_FACE(face, sheet, cut) {
        PL_EACH_IN_SPAN(id, part->faces[face].nodes) {
            const PlNode *node = &part->nodes[id];
            double radius = pl_surface_axis_distance(cylinder, node->point);
            crest = fmin(crest, radius);
            mouth = fmax(mouth, radius);
            if (part->faces[face].surface.kind != PL_SURFACE_FREEFORM)
                continue;
            root = fmax(root, radius);
            least_lean = fmin(least_lean, pl_vec_dot(node->normal, cylinder->axis));
            most_lean = fmax(most_lean, pl_vec_dot(node->normal, cylinder->axis));
        }
    }
    if (fmin(most_lean, -least_lean) < LEAST_FLANK_LEAN || root > WIDEST_ROOT * crest ||
        mouth > WIDEST_MOUTH * crest)
        return false;

    /* A thread with a sharp crest has its cylinder at the root. */
    *bore = *cylinder;
    if (cylinder->radius - crest > (root - crest) / 2)
        bore->radius = crest;
    return true;
}

bool pl_sheet_is_drilled(const PlSheet *sheet, int id) {
    const PlPart *part = sheet->part;
    const PlSheetCut *cut = &sheet->cuts[id];
    int coedge = MAX(cut->coedges[PL_SKIN_TOP], cut->coedges[PL_SKIN_BOTTOM]);
    if (cut->kind != PL_CUT_BLIND || cut->partner != PL_NONE || coedge == PL_NONE)
        return false;
    const PlEdge *rim = pl_coedge_edge(part, coedge);
    const PlSurface *bore = narrowest_cylinder(sheet, id);
    if (!bore || rim->curve.kind != PL_CURVE_CIRCLE || rim->vertices[0] != rim->vertices[1] ||
        rim->convexity != PL_EDGE_CONVEX)
        return false;

    /* Every edge below the rim is a circle about the same axis. */
    double depth = 0;
    PL_EACH_CUT_FACE(face, sheet, id) {
        PL_EACH_FACE_COEDGE(below, part, face) {
            const PlCurve *curve = &pl_coedge_edge(part, below)->curve;
            PlVec3 offset = pl_vec_sub(curve->origin, rim->curve.origin);
            if (curve->kind != PL_CURVE_CIRCLE ||
                pl_axis_distance(rim->curve.origin, bore->axis, curve->origin) >
                    PL_SHEET_SLACK(part->tolerance))
                return false;
            depth = fmax(depth, pl_vec_length(offset));
        }
    }
    return pl_sheet_exceeds(sheet, depth, fmax(PL_DEEPEST_ENGRAVING, SHALLOWEST_DRILLING * 2 * bore->radius));
}

bool pl_sheet_is_edge_break(const PlSheet *sheet, int face) {
    const PlPart *part = sheet->part;
    int cut = sheet->faces[face].cut, rim = PL_NONE;
    if (cut == PL_NONE || sheet->cuts[cut].kind == PL_CUT_BLIND)
        return false;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        if (pl_sheet_skin_across(sheet, coedge) == PL_SKIN_NONE)
            continue;
        if (rim != PL_NONE && pl_sheet_skin_across(sheet, rim) != pl_sheet_skin_across(sheet, coedge))
            return false;
        if (rim == PL_NONE || pl_coedge_edge(part, coedge)->length > pl_coedge_edge(part, rim)->length)
            rim = coedge;
    }
    if (rim == PL_NONE)
        return false;
    const PlSurface *skin = &part->faces[part->coedges[rim].neighbour].surface;
    double angle = pl_coedge_edge(part, rim)->angle, depth = 0;
    if (skin->kind == PL_SURFACE_FREEFORM || fabs(angle - PL_PI / 4) > MOST_BREAK_SKEW)
        return false;
    PL_EACH_IN_SPAN(node, part->faces[face].nodes)
        depth = fmax(depth, -pl_surface_distance(skin, part->nodes[node].point));
    return !pl_sheet_exceeds(sheet, depth, CLAMP(BREAK_SHARE * sheet->thickness, SMALL_BREAK, LARGEST_BREAK));
}
