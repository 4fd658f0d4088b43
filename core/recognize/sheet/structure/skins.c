/* Finds the faces that lie back to back a thickness apart, and sorts them into two skins. */
#include "core/model/query.h"
#include "core/recognize/sheet/structure/structure.h"

/* Places tried on a face, since some may lie over a bevel or an engraving. */
#define N_SPOTS 7

/* The share by which the thickness may vary where a face is known only by its triangles. */
static const double FREEFORM_THICKNESS_SHARE = 0.15;

/* Faces back to back are this near to parallel. */
static const double BACK_ANGLE = PL_RADIANS(2), FREEFORM_BACK_ANGLE = PL_RADIANS(12);

/* An edge that turns this far is the inside of a closed hem, whichever sign it was given. */
static const double CLOSED_FOLD = PL_RADIANS(175);

/* A face with more edges than this is no mere rounding of a fold. */
static const int MOST_ROUNDING_EDGES = 16;

/* Coining leaves at least this share of the thickness. */
static const double THINNEST_COINED = 0.8;

enum {
    UNTRIED = -2
};

typedef struct {
    PlNode node;
    double sag; /* how far a freeform surface may lie from its triangle there */
} Spot;

typedef struct {
    PlSheet *sheet;
    const PlPart *part;
    int *behind;  /* by face: the face a thickness behind it, PL_NONE or UNTRIED */
    bool *coined; /* by face: it is one side of a thinned bend */
    GArray *reached;
} Growth;

static Spot spot_in_triangle(const PlPart *part, int face, int triangle, int turn) {
    const int *ids = part->triangles[triangle].nodes;
    const PlNode *a = &part->nodes[ids[turn % 3]], *b = &part->nodes[ids[(turn + 1) % 3]],
                 *c = &part->nodes[ids[(turn + 2) % 3]];
    PlVec3 point = pl_vec_lerp(pl_vec_lerp(b->point, c->point, 0.45), a->point, 0.5);
    const PlSurface *surface = &part->faces[face].surface;
    if (surface->kind != PL_SURFACE_FREEFORM)
        return (Spot){{pl_surface_project(surface, point), pl_surface_normal(surface, point)}, 0};

    PlVec3 normal = pl_vec_unit(pl_vec_lerp(pl_vec_lerp(b->normal, c->normal, 0.45), a->normal, 0.5));
    double bulge = fabs(pl_vec_dot(pl_vec_sub(a->point, b->point), pl_vec_sub(a->normal, b->normal))) +
                   fabs(pl_vec_dot(pl_vec_sub(b->point, c->point), pl_vec_sub(b->normal, c->normal))) +
                   fabs(pl_vec_dot(pl_vec_sub(c->point, a->point), pl_vec_sub(c->normal, a->normal)));
    return (Spot){{point, normal}, bulge / 8};
}

/* Spreads spots over a face, an equal area to each. Returns their number. */
static int spread_spots(const PlPart *part, int face, Spot *spots) {
    int count = 0;
    double covered = 0, share = part->faces[face].area / N_SPOTS;
    PL_EACH_TRIANGLE(triangle, part, face) {
        const int *ids = part->triangles[triangle].nodes;
        covered +=
            pl_triangle_area(part->nodes[ids[0]].point, part->nodes[ids[1]].point, part->nodes[ids[2]].point);
        for (; count < N_SPOTS && covered > (count + 0.5) * share; count++)
            spots[count] = spot_in_triangle(part, face, triangle, count);
    }
    return count;
}

static bool is_freeform(const PlPart *part, int face) {
    return part->faces[face].surface.kind == PL_SURFACE_FREEFORM;
}

/* Looks through the material from a spot, for a face that is turned the other way. */
static bool look_behind(const PlPart *part, int face, const Spot *spot, double reach, PlHit *hit) {
    PlVec3 inward = pl_vec_negate(spot->node.normal);
    if (!pl_part_cast_ray(part, spot->node.point, inward, part->tolerance, reach, face, hit))
        return false;
    bool freeform = is_freeform(part, face) || is_freeform(part, hit->face);
    PlSurfaceKind kind = part->faces[face].surface.kind, other = part->faces[hit->face].surface.kind;

    /* The start of a shallow rounding is all but parallel to the flat behind it, and must not pair with it.
     */
    if (kind != other && (!freeform || kind == PL_SURFACE_PLANE || other == PL_SURFACE_PLANE))
        return false;
    double angle = freeform ? FREEFORM_BACK_ANGLE : BACK_ANGLE;
    return pl_vec_dot(hit->normal, inward) > cos(fmax(angle, PL_PAIR_SLACK(part->angle_tolerance)));
}

static double thickness_slack(const PlPart *part, int face, int other, double thickness) {
    double share =
        is_freeform(part, face) || is_freeform(part, other) ? FREEFORM_THICKNESS_SHARE : PL_GAUGE_SHARE;
    return fmax(share * thickness, PL_PAIR_SLACK(part->tolerance)) + part->faces[face].fit_error +
           part->faces[other].fit_error;
}

double pl_sheet_gauge(const PlPart *part, int face, int *opposite) {
    Spot spots[N_SPOTS];
    PlHit hits[N_SPOTS];
    int n_spots = spread_spots(part, face, spots), n_hits = 0;
    for (int i = 0; i < n_spots; i++)
        n_hits += look_behind(part, face, &spots[i], INFINITY, &hits[n_hits]);

    /* The distance that most spots agree on wins, and of two the greater, since engraving only thins. */
    double thickness = 0;
    int most = 0;
    for (int i = 0; i < n_hits; i++) {
        double slack = thickness_slack(part, face, hits[i].face, hits[i].distance);
        int votes = 0;
        for (int j = 0; j < n_hits; j++)
            votes += fabs(hits[j].distance - hits[i].distance) <= slack;
        if (votes > most || (votes == most && hits[i].distance > thickness + slack)) {
            most = votes;
            thickness = hits[i].distance;
            *opposite = hits[i].face;
        }
    }
    return thickness;
}

/* Two cylinders on different axes are back to back along one line, which a spot may happen to fall on. */
static bool stays_behind(const PlPart *part, int face, int other, double thickness) {
    const PlSurface *behind = &part->faces[other].surface;
    if (behind->kind != PL_SURFACE_CYLINDER || part->from_mesh)
        return true;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (fabs(pl_surface_distance(behind, part->vertices[pl_coedge_start(part, coedge)]) + thickness) >
            FREEFORM_THICKNESS_SHARE * thickness)
            return false;
    return true;
}

int pl_sheet_face_behind(const PlSheet *sheet, int face) {
    const PlPart *part = sheet->part;
    double thickness = sheet->thickness;
    Spot spots[N_SPOTS];
    for (int i = 0, count = spread_spots(part, face, spots); i < count; i++) {
        PlHit hit;
        if (look_behind(part, face, &spots[i], 2 * thickness + spots[i].sag, &hit) &&
            fabs(hit.distance - thickness) <=
                thickness_slack(part, face, hit.face, thickness) + spots[i].sag &&
            stays_behind(part, face, hit.face, thickness))
            return hit.face;
    }
    return PL_NONE;
}

static int face_behind(Growth *growth, int face) {
    if (growth->behind[face] == UNTRIED)
        growth->behind[face] = pl_sheet_face_behind(growth->sheet, face);
    return growth->behind[face];
}

static void join(Growth *growth, int face, PlSkin skin, int opposite) {
    PlSheetFace *joined = &growth->sheet->faces[face];
    if (joined->skin != PL_SKIN_NONE)
        return;
    joined->skin = skin;
    joined->opposite = opposite;
    pl_ids_add(growth->reached, face);
}

/* Puts a face on a skin and the face behind it on the other, unless there is none or it is on this skin. */
static bool join_pair(Growth *growth, int face, PlSkin skin) {
    int opposite = face_behind(growth, face);
    if (opposite == PL_NONE || growth->sheet->faces[opposite].skin == skin)
        return false;
    join(growth, face, skin, opposite);
    join(growth, opposite, pl_skin_other(skin), face);
    return true;
}

static bool is_smooth(const PlPart *part, int coedge) {
    return pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH;
}

static bool is_rounding(const PlPart *part, int face) {
    return part->faces[face].surface.kind != PL_SURFACE_PLANE &&
           part->faces[face].coedges.count <= MOST_ROUNDING_EDGES;
}

/* Whether a face turns outward into a skin, over a sharp edge or a rounded one. */
static bool folds_out_to(const Growth *growth, int face, PlSkin skin) {
    const PlPart *part = growth->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        if (next == PL_NONE || pl_coedge_edge(part, coedge)->convexity == PL_EDGE_CONCAVE)
            continue;
        if (growth->sheet->faces[next].skin == skin)
            return true;
        if (!is_smooth(part, coedge) || !is_rounding(part, next) || part->faces[next].surface.hollow)
            continue;
        PL_EACH_FACE_COEDGE(beyond, part, next)
            if (is_smooth(part, beyond) && pl_sheet_skin_across(growth->sheet, beyond) == skin)
                return true;
    }
    return false;
}

/* Whether a small bore goes straight on through a flat of the other skin. What stands round it is a collar or
 * a standoff, even if its wall happens to be as thick as the sheet. */
static bool is_collar(const Growth *growth, int bore, PlSkin skin) {
    const PlPart *part = growth->part;
    const PlSurface *surface = &part->faces[bore].surface;
    if (surface->kind != PL_SURFACE_CYLINDER || !surface->hollow ||
        pl_sheet_exceeds(growth->sheet, 2 * surface->radius, PL_WIDEST_COUNTERSUNK_HOLE))
        return false;
    PL_EACH_FACE_COEDGE(coedge, part, bore)
        if (pl_edge_is_ring(pl_coedge_edge(part, coedge)) && !is_smooth(part, coedge) &&
            pl_sheet_skin_across(growth->sheet, coedge) == pl_skin_other(skin) &&
            part->faces[part->coedges[coedge].neighbour].surface.kind == PL_SURFACE_PLANE)
            return true;
    return false;
}

/* Crosses the inside of a fold only where the other skin comes round its outside. A rib that stands on a
 * plate has two insides, and the sides of a narrow tab have two outsides. */
static void cross_fold(Growth *growth, int face, PlSkin skin) {
    if (face == PL_NONE || growth->sheet->faces[face].skin != PL_SKIN_NONE)
        return;
    int opposite = face_behind(growth, face);
    if (opposite != PL_NONE && folds_out_to(growth, opposite, pl_skin_other(skin)) &&
        !is_collar(growth, opposite, skin))
        join_pair(growth, face, skin);
}

/* Goes on over the outside of a bend whose inside does not show: it is coined away, or pressed flat in a
 * closed hem. The wall of such a hem has no other skin. */
static void cross_outside(Growth *growth, int face, int round) {
    const PlSheet *sheet = growth->sheet;
    const PlPart *part = growth->part;
    const PlSurface *from = &part->faces[face].surface, *surface = &part->faces[round].surface;
    double slack = thickness_slack(part, face, round, sheet->thickness);
    if (from->kind != PL_SURFACE_PLANE || surface->kind != PL_SURFACE_CYLINDER ||
        fabs(surface->radius - sheet->thickness) > slack || pl_sheet_is_plate(sheet))
        return;
    PL_EACH_FACE_COEDGE(coedge, part, round) {
        int wall = part->coedges[coedge].neighbour;
        if (!is_smooth(part, coedge) || sheet->faces[wall].skin != PL_SKIN_NONE ||
            part->faces[wall].surface.kind != PL_SURFACE_PLANE)
            continue;
        if (pl_vec_angle(from->axis, part->faces[wall].surface.axis) > CLOSED_FOLD)
            join(growth, wall, sheet->faces[face].skin, PL_NONE);
        else if (part->faces[wall].area > part->faces[round].area)
            join_pair(growth, wall, sheet->faces[face].skin);
    }
}

/* Takes in a bend that was coined thinner before it was rolled, and the flat that leads into it. */
static bool join_coined(Growth *growth, int from, int face) {
    const PlSheet *sheet = growth->sheet;
    const PlPart *part = growth->part;
    const PlSurface *surface = &part->faces[face].surface;
    bool round = surface->kind == PL_SURFACE_CYLINDER;
    Spot spots[N_SPOTS];
    PlHit hit;
    if (part->from_mesh || pl_sheet_is_plate(sheet) ||
        !(round || (surface->kind == PL_SURFACE_PLANE && growth->coined[from])) ||
        spread_spots(part, face, spots) == 0 || !look_behind(part, face, spots, sheet->thickness, &hit) ||
        hit.distance < THINNEST_COINED * sheet->thickness ||
        sheet->faces[hit.face].skin == sheet->faces[from].skin)
        return false;
    const PlSurface *behind = &part->faces[hit.face].surface;
    if (round &&
        (behind->kind != PL_SURFACE_CYLINDER ||
         pl_surface_axis_distance(surface, pl_surface_axis_foot(behind, hit.point)) > part->tolerance))
        return false;
    growth->coined[face] = growth->coined[hit.face] = round;
    join(growth, face, sheet->faces[from].skin, hit.face);
    join(growth, hit.face, pl_skin_other(sheet->faces[from].skin), face);
    return true;
}

static void spread_from(Growth *growth, int face) {
    const PlPart *part = growth->part;
    PlSkin skin = growth->sheet->faces[face].skin;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        if (next == PL_NONE || growth->sheet->faces[next].skin != PL_SKIN_NONE)
            continue;
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (edge->convexity == PL_EDGE_CONCAVE || fabs(edge->angle) > CLOSED_FOLD)
            cross_fold(growth, next, skin);

        /* A smooth neighbour with nothing behind it may be an inner radius that the outer one does not match.
         */
        if (edge->convexity != PL_EDGE_SMOOTH || join_pair(growth, next, skin) ||
            join_coined(growth, face, next) || !is_rounding(part, next))
            continue;
        if (!part->faces[next].surface.hollow)
            cross_outside(growth, face, next);
        PL_EACH_FACE_COEDGE(beyond, part, next)
            if (part->faces[next].surface.hollow && is_smooth(part, beyond))
                cross_fold(growth, part->coedges[beyond].neighbour, skin);
    }
}

/* Whether a face runs smoothly into two faces of one skin, and nowhere into the other skin. */
static bool bridges(const Growth *growth, int face, PlSkin skin) {
    int first = PL_NONE;
    bool second = false;
    PL_EACH_FACE_COEDGE(coedge, growth->part, face) {
        PlSkin across = pl_sheet_skin_across(growth->sheet, coedge);
        if (across == PL_SKIN_NONE || !is_smooth(growth->part, coedge))
            continue;
        if (across != skin)
            return false;
        int next = growth->part->coedges[coedge].neighbour;
        second |= first != PL_NONE && next != first;
        first = next;
    }
    return second;
}

static void join_roundings(Growth *growth, int face) {
    const PlPart *part = growth->part;
    PlSkin skin = growth->sheet->faces[face].skin;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        if (is_smooth(part, coedge) && growth->sheet->faces[next].skin == PL_SKIN_NONE &&
            is_rounding(part, next) && bridges(growth, next, skin))
            join(growth, next, skin, PL_NONE);
    }
}

void pl_sheet_grow_skins(PlSheet *sheet, int face, int opposite) {
    g_autoptr(GArray) reached = pl_id_list_new();
    g_autofree int *behind = g_new(int, sheet->part->n_faces);
    PL_EACH_FACE(id, sheet->part)
        behind[id] = UNTRIED;
    g_autofree bool *coined = g_new0(bool, sheet->part->n_faces);
    Growth growth = {sheet, sheet->part, behind, coined, reached};

    /* Spread over faces that have another behind them. */
    join(&growth, face, PL_SKIN_TOP, opposite);
    join(&growth, opposite, PL_SKIN_BOTTOM, face);
    guint done = 0;
    do {
        for (; done < reached->len; done++)
            spread_from(&growth, pl_ids_get(reached, done));
    } while (pl_sheet_adopt_shears(sheet, reached));

    /* Take in the roundings that have none, such as the outside of a bend with no inner radius. */
    PL_EACH_ID(id, reached)
        join_roundings(&growth, id);
}
