<book title="The Metronome">
  <chapter title="Tick">
    <para>The metronome kept perfect time.</para>
    <para>Nobody who spoke in that room <em>ever</em> did.</para>
  </chapter>
  <chapter title="Tock">
    <para>So she measured them instead.</para>
    <para status="draft">Something about vowels here.</para>
    <para>It took eleven years, and the answer was in <ref to="end"/>.</para>
  </chapter>
  <chapter title="Rest" id="end">
    <para>They slowed down before a pause.</para>
  </chapter>
</book>
