/* Accounting for every face that differs and belongs to no changed feature. */
#include "core/compare/difference/difference.h"

#include "core/base/sets.h"
#include "core/compare/shape/probe.h"

/* A face comes with a change when this share of its boundary runs along that change's faces. */
#define BORDER_SHARE 0.5

/* Only a skin, or a neighbour with this share of a face's area, takes it along: no blend moves a floor. */
#define CARRIER_SHARE 0.5

/* A new thickness moves a skin by that much, or by this multiple of it across a square bend. */
#define SKIN_SHIFT 1.5

typedef struct {
    const PlPairing *pairing;
    const PlOverlay *overlay;
    PlPartComparison *result;
} Account;

static bool is_unexplained(const Account *account, int side, int face) {
    return account->overlay->states[side][face] == PL_FACE_FOREIGN &&
           account->result->faces[side][face].change == PL_NONE;
}

/* The thickness is the part's first change. */
static void explain_by_thickness(const Account *account, int side, double thickening) {
    const PlOverlay *overlay = account->overlay;
    const PlPart *part = pl_overlay_part(overlay, side);
    PL_EACH_FACE(face, part) {
        if (is_unexplained(account, side, face) &&
            account->result->readings[side]->faces[face].side != PL_SIDE_NONE &&
            pl_probe_deviation(part, face, &overlay->motions[side], pl_overlay_part(overlay, !side), NULL) <=
                SKIN_SHIFT * thickening + account->result->tolerance)
            pl_difference_cover(account->result, side, face, 0);
    }
}

/* The face that stands in this one's place in the other revision: where the neighbour across this coedge
 * lives on there, the face across that neighbour's nearest edge. */
static int find_stand_in(const Account *account, int side, int coedge) {
    const PlOverlay *overlay = account->overlay;
    const PlPart *part = pl_overlay_part(overlay, side);
    int neighbour = part->coedges[coedge].neighbour;
    int partner = neighbour == PL_NONE ? PL_NONE : overlay->partners[side][neighbour];
    if (partner == PL_NONE)
        return PL_NONE;
    PlSample middle = pl_coedge_sample_at(part, coedge, 0.5);
    double reach = INFINITY;
    int edge = pl_gauge_nearest_edge(overlay->pair->sides[!side], partner,
                                     pl_transform_point(&overlay->motions[side], middle.point),
                                     pl_transform_direction(&overlay->motions[side], middle.tangent), &reach);
    if (edge == PL_NONE)
        return PL_NONE;
    const int *faces = pl_overlay_part(overlay, !side)->edges[edge].faces;
    return faces[faces[0] == partner];
}

/* The change of the feature that owns a face, or PL_NONE. */
static int owners_change(const Account *account, int side, int face) {
    const PlEntry *owner = face == PL_NONE ? NULL : pl_pairing_owner(account->pairing, side, face);
    return owner ? account->result->features[side][owner->feature->id].change : PL_NONE;
}

/* The changed stringer cutout whose side this face carries on through a flange, or PL_NONE. */
static int find_cutout_behind(const Account *account, int side, int face) {
    const PlReading *reading = account->result->readings[side];
    PL_EACH_FACE_COEDGE(coedge, reading->part, face) {
        int neighbour = reading->part->coedges[coedge].neighbour;
        const PlEntry *owner =
            neighbour == PL_NONE ? NULL : pl_pairing_owner(account->pairing, side, neighbour);
        if (owner && owner->feature->type == PL_FEATURE_STRINGER_CUTOUT &&
            reading->faces[face].face_class == PL_CLASS_TRIM)
            return owners_change(account, side, neighbour);
    }
    return PL_NONE;
}

/* The change that a face runs along, or whose place it takes, as an edge does that of a removed flange. */
static int find_cause(const Account *account, int side, int face) {
    const PlPart *part = pl_overlay_part(account->overlay, side);
    double total = 0, explained = 0, longest = 0;
    int cause = PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int neighbour = part->coedges[coedge].neighbour, change = owners_change(account, side, neighbour);
        double length = pl_coedge_edge(part, coedge)->length;
        if (change != PL_NONE && part->faces[neighbour].area < CARRIER_SHARE * part->faces[face].area &&
            account->result->readings[side]->faces[neighbour].side == PL_SIDE_NONE)
            change = PL_NONE;
        if (change == PL_NONE) {
            int stand_in = find_stand_in(account, side, coedge);
            change = owners_change(account, !side, stand_in);
            if (change != PL_NONE && account->overlay->states[!side][stand_in] != PL_FACE_FOREIGN)
                change = PL_NONE;
        }
        total += length;
        explained += change == PL_NONE ? 0 : length;
        if (change != PL_NONE && length > longest) {
            longest = length;
            cause = change;
        }
    }
    return explained >= BORDER_SHARE * total ? cause : find_cutout_behind(account, side, face);
}

static void explain_by_neighbours(const Account *account, int side) {
    PL_EACH_FACE(face, pl_overlay_part(account->overlay, side)) {
        int cause = is_unexplained(account, side, face) ? find_cause(account, side, face) : PL_NONE;
        if (cause != PL_NONE)
            pl_difference_cover(account->result, side, face, cause);
    }
}

static bool has_skins(const PlReading *reading, const PlFeature *feature) {
    for (guint i = 0; i < feature->faces->len; i++) {
        if (reading->faces[g_array_index(feature->faces, int, i)].side != PL_SIDE_NONE)
            return true;
    }
    return false;
}

/* A feature with the same values and place can still have another shape. The cut edges of a wall are the
 * part's outline, though, and not the wall's shape. */
static void explain_by_owners(const Account *account, int side) {
    const PlReading *reading = account->result->readings[side];
    for (int id = 0; id < account->pairing->counts[side]; id++) {
        const PlEntry *owner = &account->pairing->entries[side][id];
        const PlEntry *other =
            owner->partner == PL_NONE ? NULL : &account->pairing->entries[!side][owner->partner];
        if (owner->state != PL_FACE_FOREIGN || owner->passive || !other || other->passive)
            continue;
        bool wall = has_skins(reading, owner->feature), reshaped = false;
        for (guint i = 0; i < owner->feature->faces->len; i++) {
            int face = g_array_index(owner->feature->faces, int, i);
            reshaped |= is_unexplained(account, side, face) &&
                        !(wall && reading->faces[face].face_class == PL_CLASS_TRIM);
        }
        if (reshaped)
            pl_difference_add_feature(account->result, side == PL_OLD ? owner : other,
                                      side == PL_OLD ? other : owner);
    }
}

/* The faces of both sides in one range of numbers, the old ones first. */
static int number_face(const Account *account, int side, int face) {
    return side == PL_OLD ? face : pl_overlay_part(account->overlay, PL_OLD)->n_faces + face;
}

static int count_faces(const Account *account) {
    return number_face(account, PL_NEW, pl_overlay_part(account->overlay, PL_NEW)->n_faces);
}

static void link_faces(const Account *account, int *sets, const bool *chosen, int number, int side,
                       int face) {
    if (face != PL_NONE && chosen[number_face(account, side, face)])
        pl_sets_join(sets, number, number_face(account, side, face));
}

static int nearest_face(const Account *account, int side, int face) {
    const PlOverlay *overlay = account->overlay;
    PlVec3 inside = pl_face_interior(pl_overlay_part(overlay, side), face).point;
    PlHit hit = {.face = PL_NONE};
    pl_part_nearest(pl_overlay_part(overlay, !side), pl_transform_point(&overlay->motions[side], inside),
                    INFINITY, &hit);
    return hit.face;
}

/* Sets of the chosen faces that touch, or that take each other's places. */
static int *find_patches(const Account *account, const bool *chosen) {
    int *sets = pl_sets_new(count_faces(account));
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const PlPart *part = pl_overlay_part(account->overlay, side);
        PL_EACH_FACE(face, part) {
            int number = number_face(account, side, face);
            if (!chosen[number])
                continue;
            bool unexplained = is_unexplained(account, side, face);
            link_faces(account, sets, chosen, number, !side,
                       unexplained ? nearest_face(account, side, face)
                                   : account->overlay->partners[side][face]);
            PL_EACH_FACE_COEDGE(coedge, part, face) {
                link_faces(account, sets, chosen, number, side, part->coedges[coedge].neighbour);
                if (unexplained)
                    link_faces(account, sets, chosen, number, !side, find_stand_in(account, side, coedge));
            }
        }
    }
    return sets;
}

/* Where a patch is all of one feature that only gathers faces, on each side, that feature has changed. */
static void name_patch(const Account *account, int index) {
    PlChange *change = &g_array_index(account->result->changes, PlChange, index);
    const PlEntry *owners[2] = {NULL, NULL};
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        for (guint i = 0; i < change->faces[side]->len; i++) {
            const PlEntry *owner =
                pl_pairing_owner(account->pairing, side, g_array_index(change->faces[side], int, i));
            if (!owner || (i > 0 && owner != owners[side]))
                return;
            owners[side] = owner;
        }
        if (!owners[side] || !(pl_type_info(owners[side]->feature->type)->flags & PL_TYPE_GROUPING))
            return;
    }
    if (owners[PL_OLD]->feature->type != owners[PL_NEW]->feature->type)
        return;
    change->kind = PL_CHANGE_FEATURE;
    change->type = owners[PL_OLD]->feature->type;
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        change->features[side] = owners[side]->feature->id;
        account->result->features[side][change->features[side]] =
            (PlMatch){PL_STATUS_CHANGED, owners[!side]->feature->id, index};
    }
}

/* Adds a change for each patch of chosen faces that no change has a face in. */
static void add_patches(const Account *account, const bool *chosen) {
    int count = count_faces(account), n_old = number_face(account, PL_NEW, 0);
    g_autofree int *sets = find_patches(account, chosen);
    g_autofree struct {
        bool has_side[2], covered;
        int change;
    } *patches = g_malloc0_n(count, sizeof *patches);
    for (int number = 0; number < count; number++) {
        int side = number >= n_old, patch = pl_sets_find(sets, number);
        patches[patch].has_side[side] = true;
        patches[patch].covered |= account->result->faces[side][number - side * n_old].change != PL_NONE;
    }

    int first = (int)account->result->changes->len;
    for (int number = 0; number < count; number++) {
        int side = number >= n_old, patch = pl_sets_find(sets, number);
        if (!chosen[number] || patches[patch].covered)
            continue;
        if (patch == number) {
            patches[patch].change = (int)account->result->changes->len;
            pl_part_comparison_add(account->result, PL_CHANGE_FACES,
                                   !patches[patch].has_side[PL_OLD]   ? PL_STATUS_ADDED
                                   : !patches[patch].has_side[PL_NEW] ? PL_STATUS_REMOVED
                                                                      : PL_STATUS_CHANGED);
        }
        pl_difference_cover(account->result, side, number - side * n_old, patches[patch].change);
    }
    for (int index = first; index < (int)account->result->changes->len; index++)
        name_patch(account, index);
}

void pl_difference_add_faces(const PlPairing *pairing, double thickening, PlPartComparison *result) {
    const PlOverlay *overlay = pairing->overlay;
    Account account = {pairing, overlay, result};
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        if (thickening > 0)
            explain_by_thickness(&account, side, thickening);
        explain_by_neighbours(&account, side);
    }
    for (int side = PL_OLD; side <= PL_NEW; side++)
        explain_by_owners(&account, side);

    /* What is left on new surfaces is a change of its own. */
    g_autofree bool *chosen = g_new0(bool, count_faces(&account));
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        PL_EACH_FACE(face, pl_overlay_part(overlay, side))
            chosen[number_face(&account, side, face)] = is_unexplained(&account, side, face);
    }
    add_patches(&account, chosen);

    /* So are faces with new edges that touch no change, as where a shell's rim has moved. */
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        PL_EACH_FACE(face, pl_overlay_part(overlay, side))
            chosen[number_face(&account, side, face)] = overlay->states[side][face] != PL_FACE_INTACT;
    }
    add_patches(&account, chosen);
}
