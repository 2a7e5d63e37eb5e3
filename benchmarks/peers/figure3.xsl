<?xml version="1.0" encoding="UTF-8"?>
<!-- What the paper's Figure 3 does, in XSLT 1.0. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="*">
    <xsl:copy><xsl:copy-of select="@*"/><xsl:apply-templates/></xsl:copy>
  </xsl:template>
  <xsl:template match="NUC">
    <xsl:variable name="cns" select="../CODA/CNS[1]"/>
    <xsl:variable name="factor">
      <xsl:choose>
        <xsl:when test="not(../CODA)">1.2</xsl:when>
        <xsl:when test="$cns[@VOI='Y' and @CNT='Y' and @SON='N']">1.6</xsl:when>
        <xsl:when test="$cns[@VOI='Y' and @CNT='N' and @SON='N']">1.2</xsl:when>
        <xsl:when test="$cns[@VOI='Y' and @NAS='Y' and @SON='Y'] and ../../@STRENGTH!='STRONG'">0.85</xsl:when>
        <xsl:when test="$cns[@VOI='N' and @CNT='N' and @SON='N']">0.7</xsl:when>
      </xsl:choose>
    </xsl:variable>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:if test="$factor != ''">
        <xsl:attribute name="DUR"><xsl:value-of select="$factor"/></xsl:attribute>
      </xsl:if>
      <xsl:copy-of select="node()"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
