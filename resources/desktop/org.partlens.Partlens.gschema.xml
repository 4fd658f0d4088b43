<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.partlens.Partlens" path="/org/partlens/Partlens/">
    <key name="units" type="s">
      <choices>
        <choice value="file"/>
        <choice value="mm"/>
        <choice value="in"/>
      </choices>
      <default>"file"</default>
      <summary>The unit in which lengths are shown and reported</summary>
    </key>
    <key name="decimals" type="i">
      <range min="0" max="6"/>
      <default>3</default>
      <summary>The most decimal places of a length in millimetres</summary>
    </key>
    <key name="tooling-diameters" type="ad">
      <default>[]</default>
      <summary>Diameters of tooling holes in millimetres; empty to infer them</summary>
    </key>
    <key name="k-factor" type="d">
      <range min="0" max="1"/>
      <default>0.44</default>
      <summary>Where the neutral layer of a bend lies, as a share of the thickness</summary>
    </key>
    <key name="density" type="d">
      <range min="0.01" max="30"/>
      <default>7.85</default>
      <summary>Density in grams for each cubic centimetre</summary>
    </key>
    <key name="rules" type="s">
      <default>""</default>
      <summary>The limits of the checks and the materials, as the text of a rules file with its version</summary>
    </key>
    <key name="part-choices" type="(ia(sssd))">
      <default>(1, [])</default>
      <summary>A version, and then a file, a part, its material and its K-factor for each choice</summary>
    </key>
    <key name="comparison-tolerance" type="d">
      <range min="0" max="10"/>
      <default>0</default>
      <summary>Millimetres by which two revisions may differ; zero chooses it</summary>
    </key>
    <key name="mesh-units" type="s">
      <choices>
        <choice value="mm"/>
        <choice value="in"/>
        <choice value="m"/>
      </choices>
      <default>"mm"</default>
      <summary>The unit in which meshes are first read</summary>
    </key>
    <key name="paper" type="s">
      <choices>
        <choice value="a4"/>
        <choice value="letter"/>
      </choices>
      <default>"a4"</default>
      <summary>The paper size of PDF reports</summary>
    </key>
    <key name="export-formats" type="as">
      <default>[]</default>
      <summary>The file ending that was last chosen for each kind of export</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>"system"</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="mouse-preset" type="s">
      <default>"partlens"</default>
      <summary>The CAD program whose mouse buttons the 3D view follows</summary>
    </key>
    <key name="perspective" type="b">
      <default>false</default>
      <summary>Whether the 3D view is in perspective</summary>
    </key>
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Width of the window</summary>
    </key>
    <key name="window-height" type="i">
      <default>780</default>
      <summary>Height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="tree-visible" type="b">
      <default>true</default>
      <summary>Whether the feature tree is shown</summary>
    </key>
    <key name="tree-width" type="i">
      <default>270</default>
      <summary>Width of the feature tree</summary>
    </key>
    <key name="inspector-visible" type="b">
      <default>true</default>
      <summary>Whether the inspector is shown</summary>
    </key>
    <key name="inspector-width" type="i">
      <default>320</default>
      <summary>Width of the inspector</summary>
    </key>
  </schema>
</schemalist>
