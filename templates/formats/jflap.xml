<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!-- {{ comment|safe }} -->
<structure>
  <type>{{ kind }}</type>
  <automaton>
{%- for state in states %}
    <state id="{{ loop.index0 }}" name="{{ state.name }}">
      <x>{{ state.position.0 }}.0</x>
      <y>{{ state.position.1 }}.0</y>
  {%- if state.is_start %}
      <initial/>
  {%- endif %}
  {%- if state.is_accepting %}
      <final/>
  {%- endif %}
  {%- if let Some(output) = state.output %}
    {%- if output.is_empty() %}
      <output/>
    {%- else %}
      <output>{{ output }}</output>
    {%- endif %}
  {%- endif %}
    </state>
{%- endfor %}
{%- for transition in transitions %}
    <transition>
      <from>{{ transition.from }}</from>
      <to>{{ transition.to }}</to>
  {%- if transition.read.is_empty() %}
      <read/>
  {%- else %}
      <read>{{ transition.read }}</read>
  {%- endif %}
  {%- if let Some(output) = transition.output %}
    {%- if output.is_empty() %}
      <transout/>
    {%- else %}
      <transout>{{ output }}</transout>
    {%- endif %}
  {%- endif %}
    </transition>
{%- endfor %}
  </automaton>
</structure>
