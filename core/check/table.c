#include "core/check/table.h"

#include "core/base/i18n.h"
#include "core/check/checker.h"

#define TIMES(amount, symbol) {PL_LIMIT_TIMES, amount}, symbol
#define MM(amount) {PL_LIMIT_MM, amount}, NULL
#define ON {PL_LIMIT_ON}, NULL

/* Translators: leave the words in braces as they are. {feature} is such as "Hole ⌀4", and the others are
 * lengths with their unit. */
static const PlSettingInfo settings[PL_N_SETTINGS] = {
    {"small_bend_radius", N_("Tight bend"), PL_SCOPE_SHEET, TIMES(1, "t"), N_("The least inner radius"),
     pl_check_bend_radii, N_("A bend with an inner radius of {value} may crack."),
     N_("Open the radius to {limit}, or use a softer material."),
     N_("A bend with no inner radius may crack.")},
    {"short_flange", N_("Short flange"), PL_SCOPE_SHEET, TIMES(4, "t"), N_("The least outside length"),
     pl_check_flanges, N_("{feature} is too short to rest on the die."),
     N_("Lengthen it by {excess}, or trim it after bending.")},
    {"small_hole", N_("Small hole"), PL_SCOPE_SHEET, TIMES(1, "t"), N_("The least diameter"),
     pl_check_small_holes, N_("{feature} is too small to be punched or cut cleanly in this thickness."),
     N_("Widen it to {limit}, or drill it.")},
    {"hole_near_edge", N_("Hole near an edge"), PL_SCOPE_BLANK, TIMES(2, "t"),
     N_("The least metal to the outline"), pl_check_holes_near_edges,
     N_("{feature} is {value} from the edge, which may bulge or tear."), N_("Move it {excess}.")},
    {"hole_near_bend", N_("Hole near a bend"), PL_SCOPE_BLANK, TIMES(2, "t"),
     N_("The least metal to where the bend starts"), pl_check_holes_near_bends,
     N_("{feature} is {value} from the bend and will distort."), N_("Move it {excess}, or add a relief."),
     N_("{feature} reaches the bend and will distort.")},
    {"holes_close", N_("Holes close together"), PL_SCOPE_BLANK, TIMES(2, "t"),
     N_("The least metal between two holes"), pl_check_close_holes,
     N_("{feature} is {value} from {other}, and the metal between them may distort."),
     N_("Move them {excess} further apart.")},
    {"narrow_relief", N_("Narrow or missing relief"), PL_SCOPE_BLANK, TIMES(1, "t"),
     N_("The least gap at the end of a bend"), pl_check_reliefs,
     N_("A relief only {value} wide may tear in bending."), N_("Cut one that is {limit} wide."),
     N_("A bend ends inside the blank with no relief, and will tear it.")},
    {"flat_overlap", N_("Overlap in the blank"), PL_SCOPE_BLANK, ON,
     N_("Two walls that need the same piece of the blank"), pl_check_overlaps,
     N_("{feature} and {other} need the same piece of the blank."),
     N_("Shorten one of them, or make it a separate part.")},
    {"tool_collision", N_("Tool collision"), PL_SCOPE_BLANK, ON,
     N_("A bend that no order of bends lets the tools reach"), pl_check_brake,
     N_("In no order of bends do the punch and die reach the bend of {feature} without hitting the part."),
     N_("Shorten the wall in the way or move it further from the bend, or plan for a special tool.")},
    {"deep_hole", N_("Deep hole"), PL_SCOPE_CUT, TIMES(10, "d"), N_("The greatest depth"),
     pl_check_deep_holes, N_("{feature} is {value} deep, where a twist drill wanders and clogs."),
     N_("Keep it to {limit}, or widen it.")},
    {"deep_pocket", N_("Deep pocket"), PL_SCOPE_CUT, TIMES(4, "w"),
     N_("The greatest depth of a pocket or slot"), pl_check_deep_pockets,
     N_("{feature} is {value} deep, where a cutter that fits it chatters."),
     N_("Keep it to {limit}, or widen it.")},
    {"sharp_inside_corner", N_("Sharp inside corner"), PL_SCOPE_CUT, ON,
     N_("A pocket that a round cutter cannot finish"), pl_check_inside_corners,
     N_("{feature} has a sharp inside corner, which a round cutter cannot finish."),
     N_("Round or relieve its corners, or plan for broaching or spark erosion.")},
    {"thin_wall", N_("Thin wall"), PL_SCOPE_MILLED, MM(0.8), N_("The least thickness"), pl_check_walls,
     N_("A wall only {value} thick will give way under the cutter."), N_("Thicken it by {excess}.")},
    {"unreachable", N_("Unreachable"), PL_SCOPE_CUT, ON, N_("A void or cut with no straight way in"),
     pl_check_access, N_("{feature} has no straight way in for a tool."),
     N_("Open a way to it, or split the part.")},

    {"punch_height", N_("Punch height"), PL_SCOPE_TOOL, MM(200),
     N_("From its tip to the beam, with its holder")},
    {"punch_thickness", N_("Punch thickness"), PL_SCOPE_TOOL, MM(6), N_("Of its blade")},
    {"punch_throat", N_("Gooseneck throat"), PL_SCOPE_TOOL, MM(50),
     N_("How far the deepest one leans aside; zero for none")},
    {"punch_ear", N_("Punch ear"), PL_SCOPE_TOOL, MM(30), N_("How far its ends reach under a return flange")},
    {"die_opening", N_("Die opening"), PL_SCOPE_TOOL, TIMES(6, "t"), N_("The width of its V")},
    {"die_shoulder", N_("Die shoulder"), PL_SCOPE_TOOL, MM(2), N_("The metal on each side of the V")},
    {"die_height", N_("Die height"), PL_SCOPE_TOOL, MM(100), N_("Above the bed, with its holder")},
    {"beam_width", N_("Beam width"), PL_SCOPE_TOOL, MM(60), N_("Of the upper beam and the bed")},
};

const PlSettingInfo *pl_setting_info(PlSetting setting) {
    return &settings[setting];
}

bool pl_setting_from_name(const char *name, PlSetting *setting) {
    for (*setting = 0; *setting < PL_N_SETTINGS; (*setting)++)
        if (g_str_equal(name, settings[*setting].name))
            return true;
    return false;
}
