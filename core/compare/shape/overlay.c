#include "core/compare/shape/overlay.h"

#include "core/compare/shape/distance.h"
#include "core/compare/shape/probe.h"

/* Faces with the same edges and surface are one when their areas agree within this share. */
#define AREA_SHARE 0.05

/* A face overlaps a freeform one when this share of its inner probes touch it; fewer only graze its edge. */
#define FREEFORM_OVERLAP 0.3

#define MAX_CANDIDATES 6

/* The faces of one side, laid on the other. */
typedef struct {
    const PlGauge *own;
    PlGauge *other;
    const PlTransform *motion;
    double tolerance;
    int *twins;     /* for each edge, the other side's that it falls on, or PL_NONE */
    bool *astray;   /* for each coedge: its face is not on the other part there */
    GArray *probes; /* scratch */
} Layer;

/* What the probes of one face met. */
typedef struct {
    int faces[MAX_CANDIDATES], count;
    int inner, inner_touched;
    bool astray;
} Contact;

static bool note_contact(Contact *contact, int face) {
    bool known = face == PL_NONE;
    for (int i = 0; i < contact->count; i++)
        known |= contact->faces[i] == face;
    if (!known && contact->count < MAX_CANDIDATES)
        contact->faces[contact->count++] = face;
    contact->astray |= face == PL_NONE;
    return face != PL_NONE;
}

static bool same_surface(const Layer *layer, int face, int other, PlVec3 near) {
    const PlFace *own = &layer->own->part->faces[face];
    PlSurface moved = pl_surface_transform(&own->surface, layer->motion);
    double size = fmax(pl_box_diagonal(own->box), layer->tolerance);
    return pl_surface_same(&moved, &layer->other->part->faces[other].surface,
                           pl_transform_point(layer->motion, near), layer->tolerance,
                           layer->tolerance / size);
}

/* The other side's face that has this coedge's edge and surface, or PL_NONE. */
static int face_by_edge(const Layer *layer, int coedge) {
    const PlPart *part = layer->own->part;
    int twin = layer->twins[part->coedges[coedge].edge];
    if (twin == PL_NONE)
        return PL_NONE;
    const PlEdge *edge = &layer->other->part->edges[twin];
    if ((edge->faces[1] == PL_NONE) != (part->coedges[coedge].neighbour == PL_NONE))
        return PL_NONE;
    PlVec3 near = part->samples[pl_coedge_edge(part, coedge)->samples.first].point;
    for (int side = 0; side < 2 && edge->faces[side] != PL_NONE; side++) {
        if (same_surface(layer, part->coedges[coedge].face, edge->faces[side], near))
            return edge->faces[side];
    }
    return PL_NONE;
}

/* An open edge has no second face to pin it down, so the other shell must end there too. */
static bool ends_here(const Layer *layer, int coedge, int face, const PlSample *sample, double tolerance) {
    const PlPart *part = layer->own->part;
    double reach = tolerance + layer->other->rims[face] + pl_edge_sag(part, part->coedges[coedge].edge);
    return pl_gauge_nearest_edge(layer->other, face, pl_transform_point(layer->motion, sample->point),
                                 pl_transform_direction(layer->motion, sample->tangent), &reach) != PL_NONE;
}

static void probe_coedge(const Layer *layer, int coedge, double tolerance, Contact *contact) {
    const PlPart *part = layer->own->part;
    PlSample samples[PL_MAX_EDGE_PROBES];
    for (int i = 0, count = pl_probe_coedge(part, coedge, samples); i < count; i++) {
        PlNode probe = pl_probe_move((PlNode){samples[i].point, samples[i].normals[0]}, layer->motion);
        int face = pl_probe_touch(layer->other, probe, tolerance);
        if (!note_contact(contact, face) || (part->coedges[coedge].neighbour == PL_NONE &&
                                             !ends_here(layer, coedge, face, &samples[i], tolerance)))
            contact->astray = layer->astray[coedge] = true;
    }
}

/* Whether the whole face keeps to the other face's surface, though it may reach beyond that face. */
static bool keeps_to(const Layer *layer, int face, int other) {
    const PlPart *part = layer->own->part;
    if (same_surface(layer, face, other, part->faces[face].centroid))
        return true;
    g_array_set_size(layer->probes, 0);
    pl_probe_face(part, face, layer->probes);
    pl_probe_boundary(part, face, layer->probes);
    for (guint i = 0; i < layer->probes->len; i++) {
        PlNode probe = pl_probe_move(g_array_index(layer->probes, PlNode, i), layer->motion);
        if (pl_probe_leaves(layer->other, other, probe, layer->tolerance + layer->own->gives[face]))
            return false;
    }
    return true;
}

static int choose_partner(const Layer *layer, int face, const Contact *contact) {
    for (int i = 0; i < contact->count; i++) {
        int other = contact->faces[i];
        bool freeform = layer->other->part->faces[other].surface.kind == PL_SURFACE_FREEFORM;
        if (freeform && contact->inner_touched < FREEFORM_OVERLAP * contact->inner)
            continue;
        if (!contact->astray || keeps_to(layer, face, other))
            return other;
    }
    return PL_NONE;
}

/* The face with the very same surface and edges, which spares this one any probing; or PL_NONE. */
static int find_double(const Layer *layer, int face) {
    const PlFace *own = &layer->own->part->faces[face];
    int found = PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, layer->own->part, face) {
        int other = face_by_edge(layer, coedge);
        if (other == PL_NONE || (found != PL_NONE && other != found))
            return PL_NONE;
        found = other;
    }
    if (found == PL_NONE)
        return PL_NONE;
    const PlFace *other = &layer->other->part->faces[found];
    bool same =
        other->coedges.count == own->coedges.count && fabs(other->area - own->area) <= AREA_SHARE * own->area;
    return same ? found : PL_NONE;
}

static PlFaceState lay_face(const Layer *layer, int face, int *partner) {
    *partner = find_double(layer, face);
    if (*partner != PL_NONE)
        return PL_FACE_INTACT;

    /* Probe the face's inside, then those of its edges that the other side lacks. */
    const PlPart *part = layer->own->part;
    double tolerance = layer->tolerance + layer->own->gives[face];
    g_array_set_size(layer->probes, 0);
    pl_probe_face(part, face, layer->probes);
    Contact contact = {.inner = (int)layer->probes->len};
    for (int i = 0; i < contact.inner; i++) {
        /* From the middle on, since a freeform face's first nodes lie on its edges. */
        PlNode probe = g_array_index(layer->probes, PlNode, (i + contact.inner / 2) % contact.inner);
        contact.inner_touched += note_contact(
            &contact, pl_probe_touch(layer->other, pl_probe_move(probe, layer->motion), tolerance));
    }
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int other = face_by_edge(layer, coedge);
        if (other != PL_NONE)
            note_contact(&contact, other);
        else
            probe_coedge(layer, coedge, tolerance, &contact);
    }

    *partner = choose_partner(layer, face, &contact);
    if (!contact.astray)
        return PL_FACE_INTACT;
    return *partner == PL_NONE ? PL_FACE_FOREIGN : PL_FACE_RETRIMMED;
}

/* Between a mesh and a solid, distance decides whether a face differs, and its surface only names its
 * partner. */
static void judge_by_distance(PlOverlay *overlay, int side, int face, const Layer *layer) {
    PlFaceState *state = &overlay->states[side][face];
    if (pl_distance_face_strays(overlay->pair->sides[side], face, layer->motion, layer->other,
                                layer->tolerance)) {
        *state = overlay->partners[side][face] == PL_NONE ? PL_FACE_FOREIGN : PL_FACE_RETRIMMED;
        return;
    }
    *state = PL_FACE_INTACT;
    PL_EACH_FACE_COEDGE(coedge, layer->own->part, face)
        layer->astray[coedge] = false;
}

static void lay_side(PlOverlay *overlay, int side, const Layer *layer) {
    const PlPart *part = layer->own->part;
    PL_EACH_EDGE(edge, part)
        layer->twins[edge] =
            pl_gauge_find_edge(layer->other, layer->own, edge, layer->motion, layer->tolerance);
    PL_EACH_FACE(face, part) {
        overlay->states[side][face] = lay_face(layer, face, &overlay->partners[side][face]);
        if (pl_pair_is_mixed(overlay->pair))
            judge_by_distance(overlay, side, face, layer);
    }

    /* An edge whose far face has left the other part is a new edge for its near face too. */
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        int neighbour = part->coedges[coedge].neighbour;
        if (layer->astray[coedge] && neighbour != PL_NONE &&
            overlay->states[side][neighbour] == PL_FACE_INTACT)
            overlay->states[side][neighbour] = PL_FACE_RETRIMMED;
    }
}

/* The probes of a large face can miss a small one that lies on it. */
static void adopt_partners(PlOverlay *overlay, int side, const Layer *layer) {
    PL_EACH_FACE(other, layer->other->part) {
        int face = overlay->partners[!side][other];
        if (face == PL_NONE || overlay->states[side][face] != PL_FACE_FOREIGN)
            continue;
        PlSurfaceKind kind = layer->own->part->faces[face].surface.kind;
        if (kind == layer->other->part->faces[other].surface.kind && kind != PL_SURFACE_FREEFORM &&
            keeps_to(layer, face, other)) {
            overlay->states[side][face] = PL_FACE_RETRIMMED;
            overlay->partners[side][face] = other;
        }
    }
}

PlOverlay *pl_overlay_new(const PlPair *pair, const PlTransform *motion) {
    PlOverlay *overlay = g_new(PlOverlay, 1);
    *overlay =
        (PlOverlay){.pair = pair, .motions = {pl_transform_invert(motion), *motion}, .identical = true};
    g_autoptr(GArray) probes = g_array_new(false, false, sizeof(PlNode));
    Layer layers[2];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const PlPart *part = pair->sides[side]->part;
        overlay->states[side] = g_new(PlFaceState, part->n_faces);
        overlay->partners[side] = g_new(int, part->n_faces);
        layers[side] = (Layer){pair->sides[side],
                               pair->sides[!side],
                               &overlay->motions[side],
                               pair->tolerance,
                               g_new(int, part->n_edges),
                               g_new0(bool, part->n_coedges),
                               probes};
        lay_side(overlay, side, &layers[side]);
    }
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        adopt_partners(overlay, side, &layers[side]);
        PL_EACH_FACE(face, pair->sides[side]->part)
            overlay->identical &= overlay->states[side][face] == PL_FACE_INTACT;
        g_free(layers[side].twins);
        g_free(layers[side].astray);
    }
    return overlay;
}

void pl_overlay_free(PlOverlay *overlay) {
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        g_free(overlay->states[side]);
        g_free(overlay->partners[side]);
    }
    g_free(overlay);
}
