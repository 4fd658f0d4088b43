/* Laying a bridge across each stretch of a strip whose two sides both survive. */
#include "core/suppress/plan.h"
#include "core/suppress/walls.h"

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

/* Puts back a face that the blend swallowed. `near` is close to its edge with the rib's far face. */
static void bridge_by_wall(PlPlan *plan, const PlRib *rib, PlSurface wall, PlVec3 near) {
    const PlPart *part = plan->surfaces.part;
    PlVec3 through = pl_surface_project(&wall, near);
    int id = part->n_faces + (int)plan->surfaces.walls->len;
    g_array_append_val(plan->surfaces.walls, wall);
    PlTrack *tracks[2] = {track_near(plan, rib, neighbour_at(plan, rib, 0), id, through, MAX_APEX_CHORDS),
                          track_near(plan, rib, id, neighbour_at(plan, rib, 1), through, MAX_APEX_CHORDS)};
    if (!add_bridge(plan, rib, tracks, 2))
        g_array_set_size(plan->surfaces.walls, plan->surfaces.walls->len - 1);
}

/* One bridge spans two strips that lie side by side. Arcs that run on into each other are one blend; any
 * others have swallowed a face. */
static void bridge_pair(PlPlan *plan, const PlRib *first) {
    const PlBlends *blends = plan->blends;
    const PlPart *part = blends->part;
    int face = part->coedges[first->coedges[0]].face, other = neighbour_at(plan, first, 1);
    PlRimPlace shared = rim_place(plan, first, 1);
    PlRib second;
    if (face > other || blends->sides[shared.coedge] < 0 ||
        !pl_rib_find(part, shared.coedge, shared.fraction, &second) ||
        blends->roles[second.coedges[1]] != PL_ROLE_SPRING || plan->removed[neighbour_at(plan, &second, 1)])
        return;

    PlRib whole = {{first->coedges[0], second.coedges[1]},
                   {first->fractions[0], second.fractions[1]},
                   {first->ends[0], second.ends[1]}};
    PlSurface wall;
    if (blends->roles[shared.coedge] == PL_ROLE_SPRING &&
        blends->faces[face].convex == blends->faces[other].convex)
        bridge_directly(plan, &whole, &blends->faces[face], MAX_APEX_CHORDS);
    else if (pl_wall_between(part, first, &second, &wall))
        bridge_by_wall(plan, &whole, wall, first->ends[1].point);
}

static void bridge_rib(PlPlan *plan, const PlRib *rib) {
    const PlBlends *blends = plan->blends;
    const PlBlendFace *strip = &blends->faces[blends->part->coedges[rib->coedges[0]].face];
    int far = neighbour_at(plan, rib, 1);
    PlSurface wall;
    if (plan->removed[far])
        bridge_pair(plan, rib);
    else if (blends->roles[rib->coedges[1]] == PL_ROLE_SPRING)
        bridge_directly(plan, rib, strip, MAX_APEX_CHORDS);
    else if (!bridge_directly(plan, rib, strip, MAX_CLIFF_APEX_CHORDS) && !pl_blends_has(blends, far) &&
             pl_wall_under_cliff(blends->part, rib, &wall))
        bridge_by_wall(plan, rib, wall, rib->ends[1].point);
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
        for (int side = 0; side < 2 && plan->removed[face] && !plan->scope->unbridged[face]; side++)
            PL_EACH_FACE_COEDGE(coedge, part, face)
                if (plan->blends->roles[coedge] == PL_ROLE_SPRING && plan->blends->sides[coedge] == side &&
                    !plan->removed[part->coedges[coedge].neighbour])
                    bridge_spring(plan, coedge, first_bridge);
    }
}
