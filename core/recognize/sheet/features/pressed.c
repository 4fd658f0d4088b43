/* What a forming tool makes in a wall: beads, dimples, embosses, bent rims, louvers, bridges, lances. */
#include "core/recognize/sheet/features/lands.h"
#include "core/recognize/sheet/features/outline.h"
#include "core/recognize/sheet/features/reader.h"

/* A channel is at least this many times as long as it is wide. */
static const double LEAST_BEAD_SLENDERNESS = 1.5;

/* A flat crown narrower than this share of a long, narrow footprint still leaves it a channel. */
static const double WIDEST_CROWN_SHARE = 1.0 / 3, LEAST_FLAT_BEAD_SLENDERNESS = 3;

/* A louver's hood, and a lance's tab laid flat, cover at least these shares of their openings. */
static const double LEAST_COVER = 0.4, LEAST_LANCE_COVER = 0.25;

/* In thicknesses: a lance is at most this large, and has at most this gap on either side. A tab that is
 * larger or cut with more room is bent on a brake, as a flange. */
static const double LARGEST_LANCE = 25, WIDEST_LANCE_GAP = 2.01;

/* In thicknesses. A sheared tab may be drawn so much smaller than its opening, by the allowance for its bend.
 */
static const double LEAST_MEAN_GAP = 0.25;

/* A bend that wraps this far into its wall encloses what lies beyond it. */
static const double ENCLOSING_TURN = PL_RADIANS(150);

/* Bends that turn by less than this in all come back parallel. */
static const double NO_TURN = PL_RADIANS(1);

/* All that lies beyond one loop of a wall, short of what stands in the interior of its own flat walls. */
typedef struct {
    PlSheetReader *reader;
    const PlSheet *sheet;
    int course, base;
    GArray *pieces; /* those that border the base come first */
    int n_entries;
    int n_entry_courses, last_course;
    int top, island; /* its largest wall parallel to the base, and one level with it; or PL_NONE */
    bool open;       /* it ends in a free edge */
    bool slit;       /* so does the wall round it */
    double area;
    PlSkin skin; /* the one that it rises from */
    int loop;    /* of the base, on that skin */
    PlOutline footprint;
} Branch;

static void take(Branch *branch, int piece) {
    PlSheetReader *reader = branch->reader;
    if (reader->owners[piece] == PL_NONE && reader->piece_marks[piece] != reader->n_searches) {
        reader->piece_marks[piece] = reader->n_searches;
        pl_ids_add(branch->pieces, piece);
    }
}

static void survey_piece(Branch *branch, int id) {
    const PlSheet *sheet = branch->sheet;
    int course = sheet->courses->of_piece[id];
    branch->area += sheet->pieces[id].area;

    branch->last_course = MAX(branch->last_course, course);
    branch->n_entry_courses +=
        id == pl_course(sheet, course)->lead && sheet->pieces[id].parent == branch->base;
    double offset = sheet->pieces[id].kind == PL_PIECE_WALL ? pl_piece_offset(sheet, branch->base, id) : NAN;
    int *level = fabs(offset) <= PL_SHEET_SLACK(sheet->part->tolerance) ? &branch->island : &branch->top;
    if (!isnan(offset) && (*level == PL_NONE || sheet->pieces[id].area > sheet->pieces[*level].area))
        *level = id;
}

/* Lists the openings that bound the pieces from outside, once each. */
static GArray *list_openings(const Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    const PlPart *part = sheet->part;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GArray *cuts = pl_id_list_new();
    PL_EACH_ID(piece, branch->pieces) {
        PL_EACH_PIECE_FACE(face, sheet, piece) {
            PL_EACH_FACE_COEDGE(coedge, part, face) {
                int cut = sheet->faces[part->coedges[coedge].neighbour].cut;
                if (cut != PL_NONE && piece != branch->island && pl_coedge_is_outer(part, coedge) &&
                    g_hash_table_add(seen, GINT_TO_POINTER(cut)))
                    pl_ids_add(cuts, cut);
            }
        }
    }
    return cuts;
}

/* A cut right across a pressing parts it, so `whole_loop` starts from every bend in the loop. */
static void flood(Branch *branch, bool whole_loop) {
    const PlSheet *sheet = branch->sheet;
    branch->reader->n_searches++;
    PL_EACH_COURSE_PIECE(piece, sheet, branch->course)
        take(branch, piece);
    PL_EACH_COEDGE(coedge, sheet->part, branch->loop)
        if (whole_loop && pl_sheet_across(sheet, coedge) != PL_NONE)
            take(branch, pl_sheet_across(sheet, coedge));
    branch->n_entries = (int)branch->pieces->len;
    PL_EACH_ID(piece, branch->pieces) {
        survey_piece(branch, piece);
        PL_EACH_LINK(link, sheet, piece)
            if (!pl_piece_is_flat(sheet, piece) ||
                pl_coedge_is_outer(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_TOP)))
                take(branch, sheet->links[link].piece);
    }
}

/* The crest of a sphere or torus that lies inside its face, where no edge shows it. */
static bool find_crest(const PlPart *part, int face, PlVec3 up, PlVec3 *crest) {
    const PlSurface *surface = &part->faces[face].surface;
    if (surface->hollow || (surface->kind != PL_SURFACE_SPHERE && surface->kind != PL_SURFACE_TORUS))
        return false;
    bool near = false;
    PlVec3 x = pl_vec_perpendicular(up), y = pl_vec_cross(up, x);
    PlBox leaning = pl_box_empty();
    PL_EACH_IN_SPAN(id, part->faces[face].nodes) {
        const PlNode *node = &part->nodes[id];
        PlVec3 outward = pl_vec_unit(pl_axis_spoke(surface->origin, up, node->point));
        bool ring = surface->kind == PL_SURFACE_TORUS;
        near |= pl_vec_dot(node->normal, up) > cos(PL_CHORD_ANGLE);
        leaning = pl_box_add(leaning, pl_vec(pl_vec_dot(node->normal, ring ? outward : x),
                                             pl_vec_dot(node->normal, ring ? outward : y), 0));
    }
    bool all_sides = leaning.min.x < 0 && leaning.min.y < 0 && leaning.max.x > 0 && leaning.max.y > 0;
    *crest = pl_vec_step(surface->origin, up,
                         surface->kind == PL_SURFACE_SPHERE ? surface->radius : surface->minor_radius);
    return near && all_sides &&
           (surface->kind == PL_SURFACE_SPHERE || pl_vec_parallel(surface->axis, up, part->angle_tolerance));
}

/* How far the skin that it rises from is carried above itself. */
static double measure_height(const Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    const PlPart *part = sheet->part;
    const PlSurface *base = &part->faces[part->loops[branch->loop].face].surface;
    PlVec3 up = branch->footprint.normal, crest;
    double height = 0, level = pl_vec_dot(branch->footprint.centre, up);
    PL_EACH_ID(piece, branch->pieces) {
        PL_EACH_PIECE_FACE(face, sheet, piece) {
            double low = INFINITY, high = -INFINITY;
            if (base->kind != PL_SURFACE_PLANE && base->kind != PL_SURFACE_FREEFORM) {
                PL_EACH_IN_SPAN(node, part->faces[face].nodes)
                    height = fmax(height, pl_surface_distance(base, part->nodes[node].point));
                continue;
            }
            pl_face_extent(part, face, up, &low, &high);
            if (find_crest(part, face, up, &crest))
                high = fmax(high, pl_vec_dot(crest, up));
            height = fmax(height, high - level);
        }
    }
    return height;
}

/* The area that the branch covers, seen against the base. */
static double covered_area(const Branch *branch) {
    const PlPart *part = branch->sheet->part;
    double area = 0;
    PL_EACH_ID(piece, branch->pieces) {
        int face = branch->sheet->pieces[piece].faces[branch->skin];
        if (face == PL_NONE)
            continue;
        PL_EACH_TRIANGLE(triangle, part, face) {
            const int *ids = part->triangles[triangle].nodes;
            PlVec3 corner = part->nodes[ids[0]].point;
            area += pl_vec_dot(pl_vec_cross(pl_vec_sub(part->nodes[ids[1]].point, corner),
                                            pl_vec_sub(part->nodes[ids[2]].point, corner)),
                               branch->footprint.normal) /
                    2;
        }
    }
    return area;
}

/* The width of a round-ended channel with this area and perimeter, whatever path it takes. */
static double channel_width(const PlOutline *outline) {
    return (outline->perimeter -
            sqrt(fmax(0, outline->perimeter * outline->perimeter - 4 * PL_PI * outline->area))) /
           PL_PI;
}

static PlFeatureType name_closed(const Branch *branch) {
    const PlOutline *footprint = &branch->footprint;
    bool round = footprint->shape == PL_OUTLINE_ROUND;
    bool topped =
        branch->top != PL_NONE && !(branch->open && pl_piece_has_free_edge(branch->sheet, branch->top));
    if (branch->island != PL_NONE && !branch->open)
        return PL_FEATURE_BEAD;
    if (topped ? pl_sheet_is_land(branch->reader->reading, branch->top) : branch->open)
        return round ? PL_FEATURE_LIGHTENING_HOLE : PL_FEATURE_LIGHTENING_CUTOUT;
    if (round)
        return PL_FEATURE_DIMPLE;
    double width = channel_width(footprint), slenderness = footprint->area / (width * width);
    if (!topped)
        return footprint->shape == PL_OUTLINE_SLOT || slenderness >= LEAST_BEAD_SLENDERNESS
                   ? PL_FEATURE_BEAD
                   : PL_FEATURE_FORMED;
    bool narrow = footprint->shape != PL_OUTLINE_RECTANGLE &&
                  branch->sheet->pieces[branch->top].area < WIDEST_CROWN_SHARE * footprint->area;
    return narrow && slenderness >= LEAST_FLAT_BEAD_SLENDERNESS ? PL_FEATURE_BEAD : PL_FEATURE_EMBOSS;
}

/* How much wider than the hinge its opening is, on each side. */
static double side_gap(const Branch *branch) {
    const PlPart *part = branch->sheet->part;
    const PlSheetPiece *hinge = pl_course_lead(branch->sheet, branch->course);
    double low = INFINITY, high = -INFINITY;
    PL_EACH_COEDGE(coedge, part, branch->loop) {
        PlSpan samples = pl_coedge_edge(part, coedge)->samples;
        pl_samples_extent(part->samples + samples.first, samples.count, hinge->axis, &low, &high);
    }
    return (high - low - hinge->length) / 2;
}

/* Whether a tab is small, bare, and what its opening was cut for. */
static bool is_lance(const Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    const PlPart *part = sheet->part;
    int n_hinges = 0;
    PL_EACH_COEDGE(coedge, part, branch->loop)
        n_hinges += pl_sheet_edge_class(sheet, coedge) >= PL_SHEET_EDGE_UNTRIM_LINE;
    PL_EACH_ID(piece, branch->pieces)
        if (pl_piece_is_flat(sheet, piece) && part->faces[pl_piece_face(sheet, piece)].loops.count > 1)
            return false;
    double gauge = pl_sheet_tool_gauge(sheet);
    return n_hinges == 1 && pl_course_lead(sheet, branch->course)->straight &&
           !pl_sheet_exceeds(sheet, branch->footprint.length, LARGEST_LANCE * gauge) &&
           side_gap(branch) <= WIDEST_LANCE_GAP * gauge &&
           branch->area >= LEAST_LANCE_COVER * branch->footprint.area;
}

/* A tab that a tool has sheared fills its opening. Any other has a gap round it, which is cut. */
static void set_gap(const Branch *branch, PlFeature *lance) {
    const PlSheet *sheet = branch->sheet;
    double gap = side_gap(branch), hinge = pl_course_lead(sheet, branch->course)->length;
    double mean = (branch->footprint.area - branch->area) / (branch->footprint.perimeter - hinge);
    if (gap > PL_SHEET_SLACK(sheet->part->tolerance))
        pl_feature_set_number(lance, PL_PARAM_GAP, gap);
    else if (mean > LEAST_MEAN_GAP * sheet->thickness)
        pl_feature_set_number(lance, PL_PARAM_GAP, mean);
}

/* Whether the first bends are stretches of one straight hinge. */
static bool is_hinged(const Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    int lead = pl_course(sheet, branch->course)->lead;
    for (int i = 0; i < branch->n_entries; i++)
        if (pl_ids_get(branch->pieces, i) != lead &&
            !pl_sheet_same_bend(sheet, lead, pl_ids_get(branch->pieces, i)))
            return false;
    return sheet->pieces[lead].straight;
}

/* PL_FEATURE_FLANGE stands for anything that is bent on a brake. */
static PlFeatureType name_slit(const Branch *branch) {
    if (branch->n_entry_courses > 1)
        return branch->n_entry_courses == 2 ? PL_FEATURE_BRIDGE : PL_FEATURE_FORMED;
    if (!is_hinged(branch))
        return covered_area(branch) >= LEAST_COVER * branch->footprint.area ? PL_FEATURE_LOUVER
                                                                            : PL_FEATURE_FLANGE;
    return is_lance(branch) ? PL_FEATURE_LANCE : PL_FEATURE_FLANGE;
}

/* Twice the least distance of the rim from the footprint's axis. */
static void set_clearance(const Branch *branch, PlFeature *feature) {
    const PlPart *part = branch->sheet->part;
    const PlOutline *footprint = &branch->footprint;
    PlVec3 narrowest = {0, 0, 0}, spoke = {INFINITY, 0, 0};
    PL_EACH_ID(piece, branch->pieces) {
        PL_EACH_PIECE_FACE(face, branch->sheet, piece) {
            PL_EACH_IN_SPAN(node, part->faces[face].nodes) {
                PlVec3 out = pl_axis_spoke(footprint->centre, footprint->normal, part->nodes[node].point);
                if (pl_vec_dot(out, out) < pl_vec_dot(spoke, spoke)) {
                    spoke = out;
                    narrowest = part->nodes[node].point;
                }
            }
        }
    }
    pl_feature_set_diameter(feature, PL_PARAM_CLEARANCE_DIAMETER, 2 * pl_vec_length(spoke),
                            pl_vec_sub(narrowest, spoke), pl_vec_unit(spoke));
}

static void set_channel(const Branch *branch, PlFeature *bead) {
    const PlOutline *footprint = &branch->footprint;
    bool straight = footprint->convex && branch->island == PL_NONE;
    pl_feature_set_word(bead, PL_PARAM_PATH, straight ? PL_WORD_STRAIGHT : PL_WORD_CURVED);
    if (straight) {
        pl_outline_set_size(footprint, bead);
        return;
    }

    /* A ring is as long as the mean of its two edges. */
    double width = channel_width(footprint), length = footprint->perimeter / 2 - (PL_PI / 2 - 1) * width;
    if (branch->island != PL_NONE) {
        int face = branch->sheet->pieces[branch->island].faces[branch->skin];
        PlOutline inside =
            pl_outline_of_loop(branch->reader->reading, branch->sheet->part->faces[face].loops.first);
        length = (footprint->perimeter + inside.perimeter) / 2;
        width = (footprint->area - inside.area) / length;
    }
    PlSample edge = pl_coedge_sample_at(
        branch->sheet->part,
        pl_piece_threshold(branch->sheet, pl_course(branch->sheet, branch->course)->lead, branch->skin), 0.5);
    pl_feature_set_number(bead, PL_PARAM_LENGTH, length);
    pl_feature_set_span(bead, PL_PARAM_WIDTH, width, edge.point, pl_vec_negate(pl_sample_inward(edge)));
}

/* A tab is as wide as its hinge. A bridge is as long as its opening, and a lance as its own flange. */
static void set_tab(const Branch *branch, PlFeature *feature) {
    const PlSheet *sheet = branch->sheet;
    const PlSheetPiece *hinge = pl_course_lead(sheet, branch->course);
    PlBendStart start = pl_bend_start(sheet, pl_course(sheet, branch->course)->lead);
    PlRun run = pl_run_from(sheet, branch->course);
    bool lengthwise = fabs(pl_vec_dot(branch->footprint.along, hinge->axis)) < sqrt(0.5);
    if (feature->type == PL_FEATURE_LANCE && run.walls == branch->last_course)
        pl_feature_set_number(feature, PL_PARAM_LENGTH,
                              pl_flange_length(sheet, &run, pl_course(sheet, run.walls)->lead));
    else
        pl_feature_set_span(feature, PL_PARAM_LENGTH,
                            lengthwise ? branch->footprint.length : branch->footprint.width, start.point,
                            start.heading);
    pl_feature_set_span(feature, PL_PARAM_WIDTH, hinge->length,
                        pl_vec_step(start.point, hinge->axis, -hinge->length / 2), hinge->axis);
}

static void set_sizes(const Branch *branch, PlFeature *feature) {
    const PlOutline *footprint = &branch->footprint;
    const PlSheetPiece *bend = pl_course_lead(branch->sheet, branch->course);
    double diameter = footprint->perimeter / PL_PI;
    if (feature->type == PL_FEATURE_LIGHTENING_HOLE) {
        pl_feature_set_diameter(feature, PL_PARAM_OUTER_DIAMETER, diameter, footprint->centre,
                                footprint->along);
        set_clearance(branch, feature);
    } else if (feature->type == PL_FEATURE_DIMPLE) {
        pl_feature_set_diameter(feature, PL_PARAM_DIAMETER, diameter, footprint->centre, footprint->along);
    } else if (feature->type == PL_FEATURE_BEAD) {
        set_channel(branch, feature);
    } else if (feature->type == PL_FEATURE_BRIDGE || feature->type == PL_FEATURE_LANCE) {
        set_tab(branch, feature);
        if (feature->type == PL_FEATURE_LANCE)
            set_gap(branch, feature);
    } else {
        pl_outline_set_size(footprint, feature);
    }
    pl_feature_set_span(feature, PL_PARAM_HEIGHT, measure_height(branch), footprint->centre,
                        footprint->normal);
    pl_feature_set_number(feature, PL_PARAM_ANGLE, PL_DEGREES(bend->angle));
    pl_feature_set_number(feature, PL_PARAM_BEND_RADIUS, bend->inner_radius);
    pl_feature_set_word(feature, PL_PARAM_DIRECTION, bend->up ? PL_WORD_UP : PL_WORD_DOWN);
    pl_outline_place(footprint, branch->sheet, feature);
}

/* Flanges stand in the opening that makes up most of their loop. Any other there only crosses their bends. */
static void note_window(const Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    const PlPart *part = sheet->part;
    g_autofree double *lengths = g_new0(double, sheet->n_cuts);
    int window = PL_NONE;
    PL_EACH_COEDGE(coedge, part, branch->loop) {
        int cut = sheet->faces[part->coedges[coedge].neighbour].cut;
        if (cut == PL_NONE)
            continue;
        lengths[cut] += pl_coedge_edge(part, coedge)->length;
        window = window == PL_NONE || lengths[cut] > lengths[window] ? cut : window;
    }
    if (window != PL_NONE)
        branch->reader->cut_loops[window] = branch->loop;
}

/* Gives the feature its pieces and the openings that it ends in. Holes in it, and cuts across it, stay their
 * own. */
static void own_branch(const Branch *branch, const PlFeature *feature) {
    PlSheetReader *reader = branch->reader;
    PL_EACH_ID(piece, branch->pieces)
        reader->owners[piece] = piece == branch->island ? feature->parent : feature->id;
    g_autoptr(GArray) cuts = list_openings(branch);
    PL_EACH_ID(cut, cuts)
        if (branch->slit || (branch->open && pl_sheet_ends_pressing(reader, cut, branch->pieces)))
            reader->cut_owners[cut] = feature->id;
}

static void set_graph(const Branch *branch, PlFeature *feature) {
    g_autoptr(GArray) path = pl_id_list_new();
    pl_sheet_trace_courses(branch->sheet, pl_course(branch->sheet, branch->course)->parent,
                           branch->last_course, path);

    /* The walk reached a bridge's crown from both ends at once, so its graph goes back the same way. */
    if (feature->type == PL_FEATURE_BRIDGE) {
        for (int i = (int)path->len - 2; i >= 0; i--)
            pl_ids_add(path, pl_ids_get(path, i));
        pl_ids_add(path, branch->base);
    }
    pl_sheet_set_graph(branch->reader, feature, branch->base, path);
    pl_sheet_set_class(branch->reader, feature, branch->pieces, branch->n_entries);
}

/* The footprint of a closed pressing is where its own pieces leave the wall. */
static void trace_footprint(Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    PlSheetReader *reader = branch->reader;
    g_autoptr(GArray) coedges = pl_id_list_new();
    PL_EACH_COEDGE(coedge, sheet->part, branch->loop) {
        int across = pl_sheet_across(sheet, coedge);
        if (branch->slit || (across != PL_NONE && reader->piece_marks[across] == reader->n_searches))
            pl_ids_add(coedges, coedge);
    }
    branch->footprint = pl_outline_of_footprint(reader->reading, coedges);
}

static void add_pressing(const Branch *branch, PlFeatureType type) {
    PlFeature *feature = pl_reading_add(branch->reader->reading, type, branch->reader->owners[branch->base]);
    own_branch(branch, feature);
    set_sizes(branch, feature);
    if (type == PL_FEATURE_BEAD)
        pl_bead_set_second_radius(branch->sheet, feature, branch->course, branch->last_course);
    else if ((type == PL_FEATURE_LIGHTENING_HOLE || type == PL_FEATURE_LIGHTENING_CUTOUT) &&
             branch->top != PL_NONE)
        pl_sheet_add_land(branch->reader, feature, branch->top);
    set_graph(branch, feature);
    if (!branch->slit && !branch->open && !pl_feature_param(feature, PL_PARAM_LAND))
        pl_feature_set_word(feature, PL_PARAM_CUT, PL_WORD_NONE);
}

/* The flat fields inside a grid of beads stay with their wall. */
static bool read_crossing(const Branch *whole) {
    const PlSheet *sheet = whole->sheet;
    g_autoptr(GArray) raised = pl_id_list_new();
    PL_EACH_ID(piece, whole->pieces)
        if (!pl_piece_is_flat(sheet, piece) ||
            !(fabs(pl_piece_offset(sheet, whole->base, piece)) <= PL_SHEET_SLACK(sheet->part->tolerance)))
            pl_ids_add(raised, piece);
    g_autofree int *beads = g_new(int, raised->len);
    int count = pl_sheet_part_beads(sheet, whole->loop, raised, beads);
    for (int bead = 0; bead < count; bead++) {
        g_autoptr(GArray) pieces = pl_id_list_new();
        Branch branch = {whole->reader,
                         sheet,
                         whole->course,
                         whole->base,
                         pieces,
                         .top = PL_NONE,
                         .island = PL_NONE,
                         .skin = whole->skin,
                         .loop = whole->loop};
        whole->reader->n_searches++;
        for (guint i = 0; i < raised->len; i++) {
            if (beads[i] == bead) {
                take(&branch, pl_ids_get(raised, i));
                branch.n_entries += sheet->pieces[pl_ids_get(raised, i)].parent == whole->base;
            }
        }
        branch.last_course = whole->last_course;
        trace_footprint(&branch);
        add_pressing(&branch, PL_FEATURE_BEAD);
    }
    PL_EACH_ID(piece, whole->pieces)
        if (count > 0 && whole->reader->owners[piece] == PL_NONE)
            whole->reader->owners[piece] = whole->reader->owners[whole->base];
    return count > 0;
}

static bool read_interior(Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    bool cut = pl_sheet_loop_class(sheet, branch->loop) != PL_SHEET_LOOP_PRESSED;
    branch->slit = cut && !pl_sheet_is_nicked(branch->reader, branch->loop);
    flood(branch, !branch->slit);
    g_autoptr(GArray) openings = list_openings(branch);
    PL_EACH_ID(opening, openings)
        branch->open |= sheet->cuts[opening].kind != PL_CUT_BLIND &&
                        pl_sheet_ends_pressing(branch->reader, opening, branch->pieces);
    trace_footprint(branch);
    if (!branch->slit && !branch->open && read_crossing(branch))
        return true;
    PlFeatureType type = branch->slit ? name_slit(branch) : name_closed(branch);
    if (type == PL_FEATURE_FLANGE) {
        note_window(branch);
        return false;
    }
    add_pressing(branch, type);
    return true;
}

/* How far the course's entry turns into the base wall. */
static double inward_turn(const Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    double turn = 0;
    PL_EACH_COURSE_PIECE(piece, sheet, branch->course) {
        if (!sheet->courses->rooted[piece])
            continue;
        int coedge = pl_piece_threshold(sheet, piece, branch->skin),
            next = pl_coedge_next(sheet->part, coedge);
        int across = pl_sheet_across(sheet, next), count = pl_coedge_edge(sheet->part, coedge)->samples.count;
        bool goes_on = across != PL_NONE && sheet->courses->of_piece[across] == branch->course;
        for (int i = 0; i < count - 1 + goes_on; i++) {
            PlSample from = pl_coedge_sample(sheet->part, coedge, i);
            PlSample to = i + 1 < count ? pl_coedge_sample(sheet->part, coedge, i + 1)
                                        : pl_coedge_sample(sheet->part, next, 0);
            turn -= pl_vec_turn(from.tangent, to.tangent, from.normals[0]);
        }
    }
    return turn;
}

/* Places a feature that has no footprint of its own at the centre of its faces. */
static void place_at_centroid(const PlSheet *sheet, const GArray *pieces, PlVec3 axis, PlFeature *feature) {
    PlVec3 sum = {0, 0, 0};
    double area = PL_TINY;
    PL_EACH_ID(piece, pieces) {
        PL_EACH_PIECE_FACE(face, sheet, piece) {
            sum = pl_vec_step(sum, sheet->part->faces[face].centroid, sheet->part->faces[face].area);
            area += sheet->part->faces[face].area;
        }
    }
    pl_feature_place(feature, pl_vec_scale(sum, 1 / area), axis);
}

/* A pressing that runs out at the outline: a channel that ends in the wall, or one right across it. */
static bool read_open_ended(Branch *branch) {
    const PlSheet *sheet = branch->sheet;
    PlRun run = pl_run_from(sheet, branch->course);
    if (run.count > 2 && run.walls != PL_NONE && fabs(run.turn) < NO_TURN) {
        branch->last_course = run.walls;
        for (int course = run.last; course != pl_course(sheet, run.first)->parent;
             course = pl_course(sheet, course)->parent)
            g_array_prepend_vals(branch->pieces, sheet->order + pl_course(sheet, course)->pieces.first,
                                 pl_course(sheet, course)->pieces.count);
        branch->n_entries = pl_course(sheet, run.first)->pieces.count;
    } else {
        if (inward_turn(branch) < ENCLOSING_TURN)
            return false;
        flood(branch, false);
        bool turns_back = false;
        PL_EACH_ID(piece, branch->pieces)
            turns_back |= sheet->pieces[piece].angle != 0 &&
                          sheet->pieces[piece].up != pl_course_lead(sheet, branch->course)->up;
        if (!turns_back)
            return false;
    }

    PlFeature *feature =
        pl_reading_add(branch->reader->reading, PL_FEATURE_FORMED, branch->reader->owners[branch->base]);
    PlSample start = pl_coedge_sample_at(
        sheet->part, pl_piece_threshold(sheet, pl_course(sheet, branch->course)->lead, branch->skin), 0.5);
    branch->footprint.centre = start.point;
    branch->footprint.normal = start.normals[0];
    branch->slit = true;
    own_branch(branch, feature);
    if (run.walls == branch->last_course && run.count > 2)
        pl_sheet_own_course(branch->reader, run.walls, feature->parent);
    pl_feature_set_span(feature, PL_PARAM_HEIGHT, measure_height(branch), start.point, start.normals[0]);
    place_at_centroid(sheet, branch->pieces, start.normals[0], feature);
    set_graph(branch, feature);
    return true;
}

bool pl_sheet_read_pressed(PlSheetReader *reader, int course) {
    const PlSheet *sheet = reader->sheet;
    const PlSheetPiece *bend = pl_course_lead(sheet, course);
    g_autoptr(GArray) pieces = pl_id_list_new();
    Branch branch = {reader,
                     sheet,
                     course,
                     bend->parent,
                     pieces,
                     .top = PL_NONE,
                     .island = PL_NONE,
                     .skin = bend->up ? PL_SKIN_TOP : PL_SKIN_BOTTOM};
    branch.loop =
        sheet->part->coedges[pl_piece_threshold(sheet, pl_course(sheet, course)->lead, branch.skin)].loop;
    return pl_sheet_loop_class(sheet, branch.loop) == PL_SHEET_LOOP_OUTER ? read_open_ended(&branch)
                                                                          : read_interior(&branch);
}
