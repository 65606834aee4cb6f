<ul class="lum-quick-list">
  <% for (var row of lum_xpath.getMaps("//data/row")) { %>
    <li class="lum-item">
      <div class="lum-item-text">
        <h2 class="lum-title"><a href="<%= row.$href %>"><%= row.title %></a></h2>
        <p class="lum-introduction"><%= row.summary %></p>
      </div>
    </li>
  <% } %>
</ul>
