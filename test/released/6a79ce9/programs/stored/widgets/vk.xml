<?xml version="1.0" encoding="UTF-8"?>
<registry>
<comment>An invented API for tests, not Khronos's. It has each thing that api.json 1 can hold.</comment>
<types>
  <type category="include" name="vk_platform">#include "vk_platform.h"</type>
  <type name="void"/> <type name="char"/> <type name="float"/>
  <type name="uint32_t"/> <type name="uint64_t"/>
  <type category="define">#define <name>VK_MAKE_API_VERSION</name>(variant, major, minor, patch) \
    (((uint32_t)(variant) &lt;&lt; 29) | ((major) &lt;&lt; 22) | ((minor) &lt;&lt; 12) | (patch))</type>
  <type category="define">#define <name>VK_API_VERSION_1_0</name> <type>VK_MAKE_API_VERSION</type>(0, 1, 0, 0)</type>
  <type category="define">#define <name>VK_HEADER_VERSION</name> 7</type>
  <type category="basetype">typedef <type>uint32_t</type> <name>VkBool32</name>;</type>
  <type category="basetype">typedef <type>uint32_t</type> <name>VkFlags</name>;</type>
  <type category="basetype">typedef <type>uint64_t</type> <name>VkFlags64</name>;</type>
  <type category="basetype">typedef <type>void</type>* <name>VkWidgetAddress</name>;</type>
  <type category="handle" objtypeenum="VK_OBJECT_TYPE_INSTANCE"><type>VK_DEFINE_HANDLE</type>(<name>VkInstance</name>)</type>
  <type category="handle" parent="VkInstance" objtypeenum="VK_OBJECT_TYPE_WIDGET"><type>VK_DEFINE_NON_DISPATCHABLE_HANDLE</type>(<name>VkWidget</name>)</type>
  <type category="bitmask" requires="VkWidgetFlagBits">typedef <type>VkFlags</type> <name>VkWidgetFlags</name>;</type>
  <type category="bitmask" bitvalues="VkWidgetFlagBits2">typedef <type>VkFlags64</type> <name>VkWidgetFlags2</name>;</type>
  <type category="enum" name="VkResult"/>
  <type category="enum" name="VkStructureType"/>
  <type category="enum" name="VkObjectType"/>
  <type category="enum" name="VkWidgetKind"/>
  <type category="enum" name="VkWidgetFlagBits"/>
  <type category="enum" name="VkWidgetFlagBits2"/>
  <type category="funcpointer">
    <proto><type>void</type> <name>PFN_vkWidgetCallback</name></proto>
    <param><type>void</type>* <name>pUserData</name></param>
  </type>
  <type category="union" name="VkWidgetSize">
    <member selection="VK_WIDGET_KIND_ROUND"><type>float</type> <name>radius</name></member>
    <member selection="VK_WIDGET_KIND_SQUARE"><type>uint32_t</type> <name>sides</name>[2]</member>
  </type>
  <type category="struct" name="VkWidgetCreateInfo">
    <member values="VK_STRUCTURE_TYPE_WIDGET_CREATE_INFO"><type>VkStructureType</type> <name>sType</name></member>
    <member optional="true">const <type>void</type>* <name>pNext</name></member>
    <member optional="true"><type>VkWidgetFlags</type> <name>flags</name></member>
    <member><type>VkWidgetKind</type> <name>kind</name></member>
    <member selector="kind"><type>VkWidgetSize</type> <name>size</name></member>
    <member optional="true"><type>uint32_t</type> <name>weightCount</name></member>
    <member len="weightCount">const <type>float</type>* <name>pWeights</name></member>
    <member optional="true" deprecated="ignored"><type>PFN_vkWidgetCallback</type> <name>pfnMoved</name></member>
    <member noautovalidity="true"><type>VkWidgetAddress</type> <name>address</name></member>
    <member api="vulkansc"><type>uint32_t</type> <name>reserved</name></member>
  </type>
  <type category="struct" name="VkWidgetProperties" returnedonly="true">
    <member><type>uint32_t</type> <name>index</name>:24</member>
    <member><type>uint32_t</type> <name>mask</name>:8</member>
    <member><type>VkObjectType</type> <name>objectType</name></member>
    <member objecttype="objectType"><type>uint64_t</type> <name>objectHandle</name></member>
  </type>
  <type category="struct" name="VkWidgetLabel" structextends="VkWidgetCreateInfo" allowduplicate="true">
    <member values="VK_STRUCTURE_TYPE_WIDGET_LABEL"><type>VkStructureType</type> <name>sType</name></member>
    <member optional="true">const <type>void</type>* <name>pNext</name></member>
    <member><type>char</type> <name>label</name>[<enum>VK_MAX_LABEL_SIZE</enum>]</member>
    <member optional="true" flagsextend="VkWidgetCreateInfo" flagsextendmember="flags"><type>VkWidgetFlags2</type> <name>flags</name></member>
  </type>
  <type category="struct" name="VkWidgetLabelEXT" alias="VkWidgetLabel"/>
  <type category="struct" name="VkBaseInStructure">
    <member><type>VkStructureType</type> <name>sType</name></member>
    <member optional="true">const struct <type>VkBaseInStructure</type>* <name>pNext</name></member>
  </type>
</types>
<enums name="API Constants" type="constants">
  <enum type="uint32_t" value="16" name="VK_MAX_LABEL_SIZE"/>
</enums>
<enums name="VkResult" type="enum">
  <enum value="0" name="VK_SUCCESS"/>
  <enum value="-1" name="VK_ERROR_OUT_OF_HOST_MEMORY"/>
</enums>
<enums name="VkStructureType" type="enum">
  <enum value="1" name="VK_STRUCTURE_TYPE_WIDGET_CREATE_INFO"/>
</enums>
<enums name="VkObjectType" type="enum">
  <enum value="1" name="VK_OBJECT_TYPE_INSTANCE"/>
  <enum value="2" name="VK_OBJECT_TYPE_WIDGET"/>
</enums>
<enums name="VkWidgetKind" type="enum">
  <enum value="0" name="VK_WIDGET_KIND_ROUND"/>
  <enum value="1" name="VK_WIDGET_KIND_SQUARE"/>
</enums>
<enums name="VkWidgetFlagBits" type="bitmask">
  <enum bitpos="0" name="VK_WIDGET_SHINY_BIT"/>
</enums>
<enums name="VkWidgetFlagBits2" type="bitmask" bitwidth="64">
  <enum bitpos="40" name="VK_WIDGET_2_HEAVY_BIT"/>
</enums>
<commands>
  <command successcodes="VK_SUCCESS" errorcodes="VK_ERROR_OUT_OF_HOST_MEMORY">
    <proto><type>VkResult</type> <name>vkCreateWidget</name></proto>
    <param><type>VkInstance</type> <name>instance</name></param>
    <param>const <type>VkWidgetCreateInfo</type>* <name>pCreateInfo</name></param>
    <param><type>VkWidget</type>* <name>pWidget</name></param>
  </command>
  <command>
    <proto><type>void</type> <name>vkMoveWidgets</name></proto>
    <param><type>VkInstance</type> <name>instance</name></param>
    <param><type>uint32_t</type> <name>stepCount</name></param>
    <param len="stepCount" stride="stride">const <type>uint32_t</type>* <name>pSteps</name></param>
    <param><type>uint32_t</type> <name>stride</name></param>
  </command>
  <command>
    <proto><type>void</type> <name>vkLabelWidget</name></proto>
    <param><type>VkInstance</type> <name>instance</name></param>
    <param validstructs="VkWidgetLabel">const <type>VkBaseInStructure</type>* <name>pLabel</name></param>
  </command>
  <command name="vkLabelWidgetEXT" alias="vkLabelWidget"/>
</commands>
<feature api="vulkan,vulkansc" apitype="internal" name="VK_BASE_VERSION_1_0" number="1.0">
  <require>
    <type name="vk_platform"/> <type name="VK_API_VERSION_1_0"/> <type name="VK_HEADER_VERSION"/>
    <type name="VkBool32"/>
  </require>
</feature>
<feature api="vulkan,vulkansc" name="VK_VERSION_1_0" number="1.0" depends="VK_BASE_VERSION_1_0">
  <require>
    <type name="VkWidgetProperties"/>
    <command name="vkCreateWidget"/> <command name="vkMoveWidgets"/>
  </require>
</feature>
<feature api="vulkan,vulkansc" name="VK_VERSION_1_1" number="1.1" depends="VK_VERSION_1_0">
  <require>
    <enum offset="0" extnumber="2" extends="VkStructureType" name="VK_STRUCTURE_TYPE_WIDGET_LABEL"/>
    <type name="VkWidgetLabel"/> <command name="vkLabelWidget"/>
  </require>
  <deprecate explanationlink="moving">
    <command name="vkMoveWidgets" supersededby="vkLabelWidget"/>
  </deprecate>
</feature>
<feature api="vulkansc" name="VKSC_VERSION_1_0" number="1.0" depends="VK_VERSION_1_1">
  <remove><command name="vkMoveWidgets"/></remove>
</feature>
<extensions>
  <extension name="VK_EXT_widget_label" number="2" type="instance" supported="vulkan" promotedto="VK_VERSION_1_1">
    <require>
      <enum value="1" name="VK_EXT_WIDGET_LABEL_SPEC_VERSION"/>
      <enum value="&quot;VK_EXT_widget_label&quot;" name="VK_EXT_WIDGET_LABEL_EXTENSION_NAME"/>
      <enum extends="VkStructureType" name="VK_STRUCTURE_TYPE_WIDGET_LABEL_EXT" alias="VK_STRUCTURE_TYPE_WIDGET_LABEL"/>
      <type name="VkWidgetLabelEXT"/> <command name="vkLabelWidgetEXT"/>
    </require>
  </extension>
  <extension name="VK_EXT_widget_polish" number="3" type="device" supported="vulkan" platform="provisional" provisional="true" depends="VK_EXT_widget_label,VK_VERSION_1_1" deprecatedby="VK_VERSION_1_1" obsoletedby="VK_EXT_widget_label">
    <require>
      <enum value="2" name="VK_EXT_WIDGET_POLISH_SPEC_VERSION"/>
      <enum value="&quot;VK_EXT_widget_polish&quot;" name="VK_EXT_WIDGET_POLISH_EXTENSION_NAME"/>
    </require>
    <require api="vulkan" depends="VK_VERSION_1_1">
      <enum bitpos="1" extends="VkWidgetFlagBits" name="VK_WIDGET_POLISHED_BIT_EXT"/>
    </require>
  </extension>
</extensions>
</registry>
