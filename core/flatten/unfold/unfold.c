/* Lays the pieces of a sheet in the plane from the web outward, and finds those that do not fit. */
#include "core/flatten/unfold/unfold.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

/* Millimetres. Paths follow an exact solid this closely. */
static const double PATH_TOLERANCE = 0.004;

/* Two pieces still fit when they miss each other by this many tolerances, and this share of their border. */
static const double FIT_TOLERANCES = 8, FIT_SHARE = 5e-4;

/* A flat wall keeps its shape while it misses a curved border by less than this share of its length. */
static const double RIGID_WALL_SHARE = 0.02;

static bool is_pressed(const PlReading *reading, int id) {
    const PlFeature *feature = id == PL_NONE ? NULL : pl_reading_feature(reading, id);
    return feature && pl_type_info(feature->type)->flags & PL_TYPE_PRESSED &&
           !pl_feature_param(feature, PL_PARAM_GAP);
}

bool pl_face_is_pressed(const PlReading *reading, int face) {
    return face != PL_NONE && is_pressed(reading, reading->faces[face].feature);
}

int pl_unfolding_feature(const PlUnfolding *unfolding, int piece) {
    const PlSheet *sheet = unfolding->sheet;
    int face = pl_piece_main_face(sheet, piece), entry = sheet->pieces[piece].entry;
    if (face == PL_NONE && entry != PL_NONE)
        face = sheet->part->coedges[pl_border_coedge(sheet, piece, entry)].face;
    return face == PL_NONE ? PL_NONE : unfolding->reading->faces[face].feature;
}

static double link_length(const PlSheet *sheet, int piece, int link) {
    return pl_coedge_edge(sheet->part, pl_border_coedge(sheet, piece, link))->length;
}

static double allowed_mismatch(const PlUnfolding *unfolding, int piece, int link) {
    return FIT_TOLERANCES * unfolding->tolerance + FIT_SHARE * link_length(unfolding->sheet, piece, link);
}

/* Marks the pressed features that draw no material from the rest of the blank. One that runs right across a
 * wall with straight bends does, so it is unfolded like any other. */
static bool *find_local_features(const PlUnfolding *unfolding) {
    const PlSheet *sheet = unfolding->sheet;
    const PlPart *part = sheet->part;
    bool *local = g_new0(bool, unfolding->reading->features->len);
    PL_EACH_PIECE(id, sheet) {
        int feature = pl_unfolding_feature(unfolding, id);
        if (!is_pressed(unfolding->reading, feature))
            continue;
        local[feature] |= sheet->pieces[id].links.count > 2;
        PL_EACH_LINK(link, sheet, id) {
            int coedge = pl_border_coedge(sheet, id, link), twin = pl_coedge_twin(part, coedge);
            bool enclosed = link == sheet->pieces[id].entry && !part->loops[part->coedges[twin].loop].outer;
            local[feature] |= enclosed || pl_coedge_edge(part, coedge)->curve.kind != PL_CURVE_LINE;
        }
    }
    return local;
}

static void place(PlUnfolding *unfolding, int id) {
    const PlSheetPiece *piece = &unfolding->sheet->pieces[id];
    PlChart *chart = &unfolding->charts[id];
    const PlChart *base = unfolding->pieces[piece->parent].chart;
    unfolding->pieces[id].chart = chart;
    if (pl_chart_unroll(chart)) {
        pl_chart_attach(chart, base, piece->entry);
        double mismatch = pl_chart_mismatch(chart, base, piece->entry);
        if (mismatch <= allowed_mismatch(unfolding, id, piece->entry) ||
            (chart->kind == PL_CHART_PLANE &&
             mismatch <= RIGID_WALL_SHARE * link_length(unfolding->sheet, id, piece->entry)))
            return;
    }
    chart->kind = PL_CHART_SWEPT;
    chart->base = base;
    unfolding->pieces[id].stretched = true;
}

static bool borders_swept(const PlUnfolding *unfolding, int piece) {
    PL_EACH_LINK(link, unfolding->sheet, piece)
        if (unfolding->pieces[unfolding->sheet->links[link].piece].chart->kind == PL_CHART_SWEPT)
            return true;
    return unfolding->pieces[piece].chart->kind == PL_CHART_SWEPT;
}

/* Where two neighbours have come apart, the curved one gives way. Unless a drawn corner or a joggle explains
 * it, they close a ring, and no stretching opens that. */
static bool check_links(PlUnfolding *unfolding, int id) {
    const PlSheet *sheet = unfolding->sheet;
    PlPlacement *own = &unfolding->pieces[id];
    PL_EACH_LINK(link, sheet, id) {
        int next = sheet->links[link].piece;
        PlPlacement *other = &unfolding->pieces[next];
        if (other->pressed || (own->chart->kind == PL_CHART_PLANE && other->chart->kind != PL_CHART_PLANE))
            continue;
        double mismatch = pl_chart_mismatch(own->chart, other->chart, link);
        if (mismatch <= allowed_mismatch(unfolding, id, link) || other->chart->kind == PL_CHART_SWEPT)
            continue;
        if (mismatch > sheet->thickness &&
            (pl_sheet_is_duct(sheet) || (!borders_swept(unfolding, id) && !borders_swept(unfolding, next))))
            return false;
        own->stretched = true;
    }
    return true;
}

static bool place_web(PlUnfolding *unfolding, GError **error) {
    const PlSheet *sheet = unfolding->sheet;
    PlChart *chart = &unfolding->charts[sheet->web];
    unfolding->pieces[sheet->web].chart = chart;
    if (pl_chart_unroll(chart))
        return true;
    bool round = chart->kind == PL_CHART_CYLINDER || chart->kind == PL_CHART_CONE;
    g_set_error_literal(error, PL_ERROR, PL_ERROR_UNSUITABLE,
                        round ? _("it is a closed tube: cut a seam in it to unfold it")
                              : _("its web is curved in two directions, so it cannot be unfolded"));
    return false;
}

static void lay_rims_flat(PlUnfolding *unfolding) {
    const PlSheet *sheet = unfolding->sheet;
    unfolding->unpressed = g_memdup2(unfolding->pieces, sheet->n_pieces * sizeof(PlPlacement));
    for (int i = 0; i < sheet->n_pieces; i++) {
        int id = sheet->order[i], feature = pl_unfolding_feature(unfolding, id);
        if (!unfolding->pieces[id].pressed || sheet->pieces[id].entry == PL_NONE || feature == PL_NONE ||
            !pl_type_has_bent_rim(pl_reading_feature(unfolding->reading, feature)->type))
            continue;
        unfolding->charts[id].kind = PL_CHART_SWEPT;
        unfolding->charts[id].base = unfolding->unpressed[sheet->pieces[id].parent].chart;
        unfolding->unpressed[id].chart = &unfolding->charts[id];
    }
}

PlUnfolding *pl_unfold(const PlReading *reading, double k_factor, const double *by_row, GError **error) {
    const PlSheet *sheet = reading->sheet;
    if (sheet->drawn) {
        g_set_error_literal(
            error, PL_ERROR, PL_ERROR_UNSUITABLE,
            _("it is deep-drawn, not bent: its blank depends on how the metal flows in the die"));
        return NULL;
    }
    g_autoptr(PlUnfolding) unfolding = g_new(PlUnfolding, 1);
    *unfolding = (PlUnfolding){reading,
                               sheet,
                               sheet->part,
                               fmax(PATH_TOLERANCE, sheet->part->tolerance),
                               g_new(PlChart, sheet->n_pieces),
                               g_new0(PlPlacement, sheet->n_pieces)};
    PL_EACH_PIECE(id, sheet)
        unfolding->charts[id] = (PlChart){.sheet = sheet, .piece = id, .k_factor = k_factor};
    for (guint row = 0; by_row && row < reading->bends->len; row++)
        unfolding->charts[g_array_index(reading->bends, PlBendRow, row).piece].k_factor = by_row[row];
    if (!place_web(unfolding, error))
        return NULL;

    g_autofree bool *local = find_local_features(unfolding);
    for (int i = 0; i < sheet->n_pieces; i++) {
        int id = sheet->order[i], feature = pl_unfolding_feature(unfolding, id);
        const PlSheetPiece *piece = &sheet->pieces[id];
        if (id == sheet->web)
            continue;
        if (piece->entry == PL_NONE || (feature != PL_NONE && local[feature]))
            unfolding->pieces[id] = (PlPlacement){
                unfolding->pieces[piece->parent == PL_NONE ? sheet->web : piece->parent].chart, true};
        else
            place(unfolding, id);
    }

    PL_EACH_PIECE(id, sheet) {
        if (!unfolding->pieces[id].pressed && !check_links(unfolding, id)) {
            g_set_error_literal(
                error, PL_ERROR, PL_ERROR_UNSUITABLE,
                pl_sheet_is_duct(sheet)
                    ? _("it is a closed duct: cut a seam along it to unfold it")
                    : _("its walls are joined in a ring: cut a seam or open a corner to unfold it"));
            return NULL;
        }
    }
    lay_rims_flat(unfolding);
    return g_steal_pointer(&unfolding);
}

void pl_unfolding_free(PlUnfolding *unfolding) {
    PL_EACH_PIECE(id, unfolding->sheet)
        pl_chart_clear(&unfolding->charts[id]);
    g_free(unfolding->charts);
    g_free(unfolding->pieces);
    g_free(unfolding->unpressed);
    g_free(unfolding);
}

int pl_unfolding_locate(const PlUnfolding *unfolding, int face, PlVec3 point) {
    const PlSheet *sheet = unfolding->sheet;
    if (sheet->faces[face].piece != PL_NONE)
        return sheet->faces[face].piece;
    if (sheet->faces[face].host == PL_NONE)
        return sheet->web;
    int best = sheet->faces[sheet->faces[face].host].piece;
    double least = pl_chart_excess(unfolding->pieces[best].chart, point);
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face) {
        int next = sheet->part->coedges[coedge].neighbour;
        int piece = next == PL_NONE ? PL_NONE : sheet->faces[next].piece;
        double excess = piece == PL_NONE || piece == best
                            ? INFINITY
                            : pl_chart_excess(unfolding->pieces[piece].chart, point);
        if (excess < least) {
            least = excess;
            best = piece;
        }
    }
    return best;
}
