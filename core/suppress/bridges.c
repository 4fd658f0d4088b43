/* Laying a bridge across each stretch of a strip whose two sides both survive. */
#include "core/model/query/rib.h"
#include "core/suppress/plan.h"

/* Ribs tried along each side edge. */
#define PROBES 9

/* The sharp edge lies within this many chords of a rib's middle: a strip of 170 degrees needs six. Past a
 * cliff the far face is a support only if it meets the near one much closer by. */
#define MAX_APEX_CHORDS 8.0
#define MAX_CLIFF_APEX_CHORDS 1.5

static PlVec3 rib_middle(const PlRib *rib) {
    return pl_vec_lerp(rib->ends[0].point, rib->ends[1].point, 0.5);
}

static int neighbour_at(const PlPlan *plan, const PlRib *rib, int end) {
    return plan->surfaces.part->coedges[rib->coedges[end]].neighbour;
}

static PlRimPlace rim_place(const PlPlan *plan, const PlRib *rib, int end) {
    return (PlRimPlace){pl_coedge_twin(plan->surfaces.part, rib->coedges[end]), 1 - rib->fractions[end]};
}

/* The track in which two faces meet near a point, running as the rim does at the rib's start. */
static PlTrack *track_near(PlPlan *plan, const PlRib *rib, int left, int right, PlVec3 near, double chords) {
    PlVec3 apex = near;
    double reach = chords * pl_vec_distance(rib->ends[0].point, rib->ends[1].point);
    if (pl_surfaces_same(&plan->surfaces, left, right, near) ||
        !pl_surfaces_settle(&plan->surfaces, left, right, &apex) || pl_vec_distance(apex, near) > reach)
        return NULL;
    double scale = pl_plan_scale(plan, plan->surfaces.part->coedges[rib->coedges[0]].face);
    return pl_track_new(&plan->surfaces, left, right, apex, pl_vec_negate(rib->ends[0].tangent), scale);
}

/* Takes over the tracks, and does nothing else unless all are there. */
static bool add_bridge(PlPlan *plan, const PlRib *rib, PlTrack **tracks, int count) {
    bool whole = tracks[0] && tracks[count - 1];
    int face = plan->surfaces.part->coedges[rib->coedges[0]].face;
    PlBridge bridge = {{rim_place(plan, rib, 0), rim_place(plan, rib, 1)}, {(int)plan->strands->len, count}};
    for (int i = 0; i < count; i++)
        if (whole)
            pl_plan_add_strand(plan, tracks[i], face);
        else
            g_clear_pointer(&tracks[i], pl_track_free);
    if (whole) {
        bridge.setback = pl_vec_distance(rib->ends[0].point, tracks[0]->origin);
        g_array_append_val(plan->bridges, bridge);
    }
    return whole;
}

/* Joins the faces at the rib's two ends directly, if they meet on the side that the blend was cut from. */
static bool bridge_directly(PlPlan *plan, const PlRib *rib, const PlBlendFace *strip, double chords) {
    PlVec3 chord = pl_vec_sub(rib->ends[1].point, rib->ends[0].point),
           inward = pl_sample_inward(&rib->ends[0]);
    double run = pl_vec_dot(chord, chord) / (2 * pl_vec_dot(chord, inward));
    PlVec3 guess = pl_vec_step(rib->ends[0].point, inward, run);
    PlTrack *track =
        track_near(plan, rib, neighbour_at(plan, rib, 0), neighbour_at(plan, rib, 1), guess, chords);
    if (track) {
        PlVec3 outward =
            pl_vec_reject(pl_vec_add(rib->ends[0].normals[0], rib->ends[1].normals[0]), pl_vec_unit(chord));
        if ((pl_vec_dot(pl_vec_sub(track->origin, rib_middle(rib)), outward) > 0) != strip->convex)
            g_clear_pointer(&track, pl_track_free);
    }
    return add_bridge(plan, rib, &track, 1);
}

/* Puts back a face that the blend swallowed. `through` lies on it, near its edge with the rib's far face. */
static void bridge_by_wall(PlPlan *plan, const PlRib *rib, PlSurface wall, PlVec3 through) {
    const PlPart *part = plan->surfaces.part;
    int id = part->n_faces + (int)plan->surfaces.walls->len;
    g_array_append_val(plan->surfaces.walls, wall);
    PlTrack *tracks[2] = {track_near(plan, rib, neighbour_at(plan, rib, 0), id, through, MAX_APEX_CHORDS),
                          track_near(plan, rib, id, neighbour_at(plan, rib, 1), through, MAX_APEX_CHORDS)};
    if (!add_bridge(plan, rib, tracks, 2))
        g_array_set_size(plan->surfaces.walls, plan->surfaces.walls->len - 1);
}

/* The wall under a cliff edge stood square to the support. */
static void bridge_cliff(PlPlan *plan, const PlRib *rib) {
    const PlPart *part = plan->surfaces.part;
    const PlCurve *cliff = &pl_coedge_edge(part, rib->coedges[1])->curve;
    PlVec3 up = rib->ends[0].normals[0], edge = rib->ends[1].point;
    PlVec3 normal = pl_vec_unit(pl_vec_cross(up, rib->ends[1].tangent));
    if (pl_vec_dot(normal, rib->ends[1].normals[0]) < 0)
        normal = pl_vec_negate(normal);

    bool round = cliff->kind == PL_CURVE_CIRCLE;
    if (round && pl_vec_parallel(cliff->axis, up, part->angle_tolerance)) {
        bool hollow = pl_vec_dot(normal, pl_vec_sub(edge, cliff->origin)) < 0;
        bridge_by_wall(
            plan, rib,
            (PlSurface){PL_SURFACE_CYLINDER, cliff->origin, cliff->axis, cliff->radius, .hollow = hollow},
            edge);
    } else if (cliff->kind == PL_CURVE_LINE ||
               (round && pl_vec_parallel(cliff->axis, normal, part->angle_tolerance))) {
        bridge_by_wall(plan, rib, (PlSurface){PL_SURFACE_PLANE, edge, normal}, edge);
    }
}

/* Two straight blends that overlap have swallowed the plane that touches both. */
static void bridge_overlap(PlPlan *plan, const PlRib *first) {
    const PlPart *part = plan->surfaces.part;
    int face = part->coedges[first->coedges[0]].face, other = neighbour_at(plan, first, 1);
    const PlSurface *a = &part->faces[face].surface, *b = &part->faces[other].surface;
    PlRimPlace shared = rim_place(plan, first, 1);
    PlRib second;
    if (face > other || a->kind != PL_SURFACE_CYLINDER || b->kind != a->kind || a->hollow != b->hollow ||
        !pl_rib_find(part, shared.coedge, shared.fraction, &second) ||
        plan->blends->roles[second.coedges[1]] != PL_ROLE_SPRING ||
        plan->removed[neighbour_at(plan, &second, 1)])
        return;

    PlVec3 between = pl_axis_spoke(a->origin, a->axis, b->origin), across = pl_vec_unit(between);
    PlVec3 out = pl_vec_unit(pl_vec_reject(pl_axis_spoke(a->origin, a->axis, first->ends[1].point), across));
    double lean = (a->radius - b->radius) / pl_vec_length(between);
    if (!(fabs(lean) < 1))
        return;
    out = pl_vec_step(pl_vec_scale(across, lean), out, sqrt(1 - lean * lean));
    PlSurface wall = {PL_SURFACE_PLANE, pl_vec_step(a->origin, out, a->radius),
                      a->hollow ? pl_vec_negate(out) : out};
    PlRib whole = {{first->coedges[0], second.coedges[1]},
                   {first->fractions[0], second.fractions[1]},
                   {first->ends[0], second.ends[1]}};
    bridge_by_wall(plan, &whole, wall, pl_surface_project(&wall, first->ends[1].point));
}

static void bridge_rib(PlPlan *plan, const PlRib *rib) {
    const PlBlends *blends = plan->blends;
    const PlBlendFace *strip = &blends->faces[blends->part->coedges[rib->coedges[0]].face];
    int far = neighbour_at(plan, rib, 1);
    if (blends->roles[rib->coedges[1]] == PL_ROLE_SPRING) {
        if (!plan->removed[far])
            bridge_directly(plan, rib, strip, MAX_APEX_CHORDS);
    } else if (plan->removed[far]) {
        bridge_overlap(plan, rib);
    } else if (!bridge_directly(plan, rib, strip, MAX_CLIFF_APEX_CHORDS) && !pl_blends_has(blends, far)) {
        bridge_cliff(plan, rib);
    }
}

static bool is_bridged(const PlPlan *plan, guint first_bridge, const PlRib *rib) {
    for (guint i = first_bridge; i < plan->bridges->len; i++) {
        const PlBridge *bridge = &g_array_index(plan->bridges, PlBridge, i);
        if (bridge->places[0].coedge == rim_place(plan, rib, 1).coedge &&
            bridge->places[1].coedge == rim_place(plan, rib, 0).coedge)
            return true;
    }
    return false;
}

/* One bridge in the middle of each run of ribs that end on the same edge of the other side. */
static void bridge_spring(PlPlan *plan, int spring, guint first_bridge) {
    const PlBlends *blends = plan->blends;
    PlRib ribs[PROBES];
    for (int i = 0; i < PROBES; i++)
        if (!pl_rib_find(blends->part, spring, (i + 0.5) / PROBES, &ribs[i]) ||
            blends->sides[ribs[i].coedges[1]] != !blends->sides[spring])
            ribs[i].coedges[1] = PL_NONE;
    for (int first = 0, last; first < PROBES; first = last + 1) {
        for (last = first; last + 1 < PROBES && ribs[last + 1].coedges[1] == ribs[first].coedges[1];)
            last++;
        const PlRib *middle = &ribs[(first + last) / 2];
        if (middle->coedges[1] != PL_NONE && !is_bridged(plan, first_bridge, middle))
            bridge_rib(plan, middle);
    }
}

void pl_plan_lay_bridges(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    PL_EACH_FACE(face, part) {
        guint first_bridge = plan->bridges->len;
        for (int side = 0; side < 2 && plan->removed[face]; side++)
            PL_EACH_FACE_COEDGE(coedge, part, face)
                if (plan->blends->roles[coedge] == PL_ROLE_SPRING && plan->blends->sides[coedge] == side &&
                    !plan->removed[part->coedges[coedge].neighbour])
                    bridge_spring(plan, coedge, first_bridge);
    }
}
